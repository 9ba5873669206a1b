/* A subcommand of nsparql-generate: its options, and what it writes. */
#ifndef BENCH_GENERATE_GENERATOR_H
#define BENCH_GENERATE_GENERATOR_H

#include <stdint.h>
#include <stdio.h>

enum { MOST_OPTIONS = 16 };

typedef enum { FLAG, WHOLE, REAL } option_kind;

typedef struct {
    const char *name; /* without its dashes; NULL after the last option */
    option_kind kind;
    double usual, least, most; /* a usual value below the least stands for "not given" */
    const char *help;
} option;

#define SEED_OPTION                                                                                \
    {                                                                                              \
        "seed", WHOLE, 0, 0, UINT32_MAX, "another seed gives other data"                           \
    }

typedef struct {
    const char *name, *summary;

    /** `values` has a number for each option, within its bounds; a flag is 0 or 1. */
    void (*write)(FILE *out, const double *values);

    option options[MOST_OPTIONS + 1];
} generator;

extern const generator powergen_generator, universities_generator, wordnet_generator,
    chain_generator, hierarchy_generator, cycles_generator, hubs_generator, predicates_generator;

#endif
