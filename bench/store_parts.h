/* What a store's bytes are spent on, read from the file as docs/store-format.md describes it. */
#ifndef BENCH_STORE_PARTS_H
#define BENCH_STORE_PARTS_H

#include <stdint.h>

typedef enum {
    PART_AFFIXES,
    PART_TERM_TEXT,
    PART_TERM_ENDS,
    PART_TERM_SLOTS,
    PART_SPO,
    PART_OSP,
    PART_POS,
    PART_SUBJECT_SUMMARY,
    PART_WHOLE_FILE,
    PART_COUNT
} store_part;

extern const char *const part_names[PART_COUNT];

/** The permutations are those of the default graph. */
void measure_parts(const char *store, uint64_t bytes[PART_COUNT]);

#endif
