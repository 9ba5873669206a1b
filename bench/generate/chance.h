/* Seeded random choices and power laws, with the same results on every machine. */
#ifndef BENCH_GENERATE_CHANCE_H
#define BENCH_GENERATE_CHANCE_H

#include <stdbool.h>
#include <stdint.h>

/** C leaves the order of a call's arguments open, so never draw for two of them. */
typedef struct {
    uint64_t state;
} chance;

unsigned below(chance *dice, unsigned bound);

/** A number from 0 up to, but not including, 1. */
double fraction(chance *dice);

/** Says yes to just `*wanted` of the `left` times that it will still be asked. */
bool draw(chance *dice, unsigned *wanted, unsigned left);

void shuffle(chance *dice, unsigned *items, unsigned count);

/** Ranks from 0, of which rank r has the weight 1 / (r + 1)^exponent. */
typedef struct {
    double *sums; /* [r] is the weight of the ranks below r */
    unsigned count;
} power_law;

power_law make_power_law(unsigned count, double exponent);
void free_power_law(power_law *law);

double weight_of(const power_law *law, unsigned rank);

/** The rank that is reached after this share of the weight of the first `count` ranks. */
unsigned rank_at(const power_law *law, unsigned count, double share);

#endif
