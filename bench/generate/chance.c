#include "bench/generate/chance.h"

#include <math.h>
#include <stdlib.h>

#include "bench/generate/fatal.h"

enum { EXPONENT_BITS = 20 };

/* The upper half of SplitMix64. */
static uint64_t next_bits(chance *dice)
{
    uint64_t bits = dice->state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
    return (bits ^ bits >> 31) >> 32;
}

unsigned below(chance *dice, unsigned bound)
{
    return (unsigned)(next_bits(dice) * bound >> 32);
}

double fraction(chance *dice)
{
    return (double)next_bits(dice) * 0x1p-32;
}

bool draw(chance *dice, unsigned *wanted, unsigned left)
{
    const bool is_drawn = below(dice, left) < *wanted;
    *wanted -= is_drawn;
    return is_drawn;
}

void shuffle(chance *dice, unsigned *items, unsigned count)
{
    for (unsigned left = count; left > 1; left--) {
        const unsigned place = below(dice, left);
        const unsigned item = items[place];
        items[place] = items[left - 1];
        items[left - 1] = item;
    }
}

/* The last bits of pow() differ between C libraries. IEEE 754 fixes those of sqrt(). */
static double power(double base, double exponent)
{
    const uint64_t bits = (uint64_t)(exponent * (1 << EXPONENT_BITS));
    double result = 1;
    for (uint64_t left = bits >> EXPONENT_BITS; left > 0; left--)
        result *= base;
    for (unsigned place = EXPONENT_BITS; place-- > 0;) {
        base = sqrt(base);
        if (bits >> place & 1)
            result *= base;
    }
    return result;
}

power_law make_power_law(unsigned count, double exponent)
{
    const power_law law = {allocate((size_t)count + 1, sizeof *law.sums), count};
    for (unsigned rank = 0; rank < count; rank++)
        law.sums[rank + 1] = law.sums[rank] + power(1 / (rank + 1.0), exponent);
    return law;
}

void free_power_law(power_law *law)
{
    free(law->sums);
}

double weight_of(const power_law *law, unsigned rank)
{
    return law->sums[rank + 1] - law->sums[rank];
}

unsigned rank_at(const power_law *law, unsigned count, double share)
{
    const double weight = share * law->sums[count];
    unsigned rank = 0;
    for (unsigned end = count; end - rank > 1;) {
        const unsigned middle = rank + (end - rank) / 2;
        if (law->sums[middle] <= weight)
            rank = middle;
        else
            end = middle;
    }
    return rank;
}
