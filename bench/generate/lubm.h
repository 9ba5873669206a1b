/* Universities, to the profile of the Lehigh University Benchmark (Guo, Pan and Heflin, 2005). */
#ifndef BENCH_GENERATE_LUBM_H
#define BENCH_GENERATE_LUBM_H

#include <stdint.h>
#include <stdio.h>

#define UB "http://swat.cse.lehigh.edu/onto/univ-bench.owl#"

/** Writes N-Triples, about 130,000 for each university, none twice. The same seed gives the same
 *  text, and a smaller count the start of it. */
void write_universities(FILE *out, unsigned count, uint64_t seed);

#endif
