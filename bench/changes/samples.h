/* The data on which single changes are timed, and the triples that they change. */
#ifndef BENCH_CHANGES_SAMPLES_H
#define BENCH_CHANGES_SAMPLES_H

#include <stdbool.h>

enum { ROUNDS = 21, SAMPLE_COUNT = 10, FEWEST_TRIPLES = 10000 };

/** How many entailed triples depend on one. */
typedef enum {
    INSTANCE = 1 << 0,
    WIDE_SCHEMA = 1 << 1,  /* a share of the data; the same triple serves every round */
    NARROW_SCHEMA = 1 << 2 /* a few, whatever the size */
} reach;

/** In the triples, @ stands for a number: below ROUNDS, or for an instance below 10 times that. */
typedef struct {
    const char *name;
    reach reach;
    const char *stored, *absent;
} sample;

extern const sample samples[SAMPLE_COUNT];

typedef struct {
    char text[512];
} update_text;

update_text update_of(bool deletes, const char *triple, unsigned number);

/** Makes a store of just so many triples: the samples' own, and then universities. */
void create_universities(const char *store, unsigned triples);

#endif
