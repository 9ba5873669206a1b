/* WordNet 3.0's nouns, from the file data.noun. */
#ifndef BENCH_GENERATE_NOUNS_H
#define BENCH_GENERATE_NOUNS_H

#include <stddef.h>
#include <stdint.h>

enum { ENTITY = 1740, DOG = 2084071 }; /* the offsets of two synsets */

typedef enum {
    HYPERNYM,
    INSTANCE_OF,
    PART_OF,
    MEMBER_OF,
    SUBSTANCE_OF,
    TOPIC,
    REGION,
    ANTONYM,
    RELATION_COUNT
} relation;

typedef struct {
    uint32_t from, to; /* positions in the list of synsets */
    relation kind;
} noun_link;

typedef struct {
    uint32_t offset; /* WordNet's number for it */
    size_t first_word, word_count;
} synset;

typedef struct {
    char *text;
    const char **words;
    synset *synsets;  /* by offset */
    noun_link *links; /* distinct, and by the synset that they start from */
    size_t word_count, synset_count, link_count;
} nouns;

/** Reads from $WNSEARCHDIR, or else from where Debian's wordnet-base is. */
nouns read_nouns(void);
void free_nouns(nouns *all);

/** The position of the synset with this offset. */
uint32_t find_synset(const nouns *all, uint32_t offset);

#endif
