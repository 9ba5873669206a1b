/* The choices that a refusal shows. */
#ifndef TESTS_REFERENCE_REFUSAL_H
#define TESTS_REFERENCE_REFUSAL_H

#include "tests/reference/conformance.h"

/** The message must name one of `refused`, and show minimal sets of `stored` triples without which
 *  that one is not entailed: all of them, or else a few. */
ref_fault ref_judge_choices(ref_rows stored, ref_rows refused, const ref_observation *seen);

#endif
