/* Making a failing case small enough to read. */
#ifndef TESTS_REFERENCE_SHRINK_H
#define TESTS_REFERENCE_SHRINK_H

#include "tests/reference/replay.h"
#include "tests/reference/verdict.h"

/** Takes away triples and parts of the query for as long as the case keeps its verdict. */
void ref_shrink(ref_case *test, ref_verdict verdict);

/** Takes away requests, operations and triples for as long as the story has `fault`. */
void ref_shrink_story(ref_story *story, const char *fault);

#endif
