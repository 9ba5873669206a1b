#include "bench/store_parts.h"

#include <sys/types.h>

#include "bench/harness.h"

const char *const part_names[PART_COUNT] = {
    "namespaces",    "terms' text", "terms' ends", "terms' slots",
    "SPO",           "OSP",         "POS",         "each predicate's subjects",
    "the whole file"};

enum { WORD = 4, BLOCK = 2 * WORD, RELATION_ENTRY = 4 * WORD };
enum { FILE_LENGTH_AT = 24, SECTIONS_AT = 64, SECTION_ENTRY = 32, IMAGES = 9 };

static uint64_t number_at(FILE *file, uint64_t offset, size_t width)
{
    uint64_t number = 0;
    if (fseeko(file, (off_t)offset, SEEK_SET) != 0 || fread(&number, width, 1, file) != 1)
        die("cannot read the store");
    return number;
}

/* A new store has its sections in the order of their kinds. */
static uint64_t section_offset(FILE *file, unsigned kind)
{
    return number_at(file, SECTIONS_AT + (kind - 1) * SECTION_ENTRY + 8, 8);
}

static uint64_t sections_size(FILE *file, unsigned first_kind, unsigned last_kind)
{
    return section_offset(file, last_kind + 1) - section_offset(file, first_kind);
}

static uint64_t keys_size(FILE *file, uint64_t at)
{
    return (2 + number_at(file, at, WORD)) * WORD + number_at(file, at + WORD, WORD) * BLOCK;
}

static void measure_image(FILE *file, uint64_t at, uint64_t bytes[PART_COUNT])
{
    const uint64_t triples = number_at(file, at, WORD);
    const uint64_t label_words = (triples * number_at(file, at + WORD, WORD) + WORD - 1) / WORD;
    at += 2 * WORD;
    for (size_t part = PART_SPO; part <= PART_OSP; part++) {
        const uint64_t starts = number_at(file, at, WORD) + 1;
        bytes[part] = keys_size(file, at) + (starts + triples + label_words) * WORD;
        at += bytes[part];
    }
    const uint64_t top = keys_size(file, at) + (number_at(file, at, WORD) + 1) * RELATION_ENTRY;
    uint64_t totals[4];
    for (size_t i = 0; i < COUNT_OF(totals); i++)
        totals[i] = number_at(file, at + top - RELATION_ENTRY + i * WORD, WORD);
    bytes[PART_POS] = top + (2 * totals[0] + 1 + triples) * WORD + totals[1] * BLOCK;
    bytes[PART_SUBJECT_SUMMARY] = totals[2] * WORD + totals[3] * BLOCK;
}

void measure_parts(const char *store, uint64_t bytes[PART_COUNT])
{
    FILE *const file = fopen(store, "rb");
    if (!file)
        die("cannot open %s", store);
    bytes[PART_AFFIXES] = sections_size(file, 1, 3);
    bytes[PART_TERM_TEXT] = sections_size(file, 4, 4);
    bytes[PART_TERM_ENDS] = sections_size(file, 5, 5);
    bytes[PART_TERM_SLOTS] = sections_size(file, 6, 6);
    measure_image(file, section_offset(file, IMAGES), bytes);
    bytes[PART_WHOLE_FILE] = number_at(file, FILE_LENGTH_AT, 8);
    (void)fclose(file); /* it was only read */
}
