/* WordNet's nouns in RDF. */
#ifndef BENCH_GENERATE_WORDNET_H
#define BENCH_GENERATE_WORDNET_H

#include <stdio.h>

#include "bench/generate/nouns.h"

/** Writes the nouns as Turtle, with names such as :dog-02084071. A turtle_fn. Each copy after the
 *  first has synsets of its own, and its root is a subclass of the first one's. */
void write_nouns(FILE *out, const void *all, size_t copies);

#endif
