/* Paths on WordNet's nouns against the floor, and on two threads against one. */
#ifndef BENCH_RATIOS_H
#define BENCH_RATIOS_H

#include <stdbool.h>

#include "bench/generate/nouns.h"

#define SC "rdfs:subClassOf"
#define ENTITY_NAME ":entity-00001740"
#define DOG_NAME ":dog-02084071"

enum { BELOW_ENTITY = 74373, MOST_COPIES = 1000 };

typedef struct {
    const char *program; /* the command that started this process */
    const nouns *all;
    size_t copies;
    bool json; /* print a line of JSON for each pattern, with milliseconds, rather than a table */
} setting;

void against_floor(const setting *given);
void by_threads(const setting *given);

#endif
