/* PoweRGen's subsumption graph: classes whose numbers of descendants follow a power law. */
#ifndef BENCH_GENERATE_TAXONOMY_H
#define BENCH_GENERATE_TAXONOMY_H

#include "bench/generate/chance.h"

enum { CLASSES_PER_INNER_CLASS = 4, MOST_DEPTH = 64 };

typedef struct {
    unsigned classes; /* at least CLASSES_PER_INNER_CLASS * depth */
    unsigned depth;   /* the longest path from the root, at least 2 */
    double exponent;
    bool is_dag;
} taxonomy_plan;

typedef struct {
    unsigned *items, count;
} class_list;

/** Classes are numbered by falling count of descendants, so 0 is the root, and a class comes after
 *  its ancestors. No link is implied by others. */
typedef struct {
    unsigned count;
    class_list *children;
    class_list *family; /* a class and its descendants, in rising order */
    unsigned *level;    /* the longest path from the root */
} taxonomy;

/** Takes time and memory in proportion to the transitive closure. */
taxonomy make_taxonomy(chance *dice, taxonomy_plan plan);
void free_taxonomy(taxonomy *classes);

bool is_subclass(const taxonomy *classes, unsigned class, unsigned ancestor);

/** The levels from 0 to `depth` in the order k, k + 1, k - 1, k + 2 and so on. */
void order_levels(unsigned k, unsigned depth, unsigned levels[MOST_DEPTH + 1]);

/* ---- For the two ways to link the classes -------------------------------------------------- */

typedef struct {
    unsigned count, inner_count; /* the root and the other inner classes come first */
    unsigned depth, fullest_level;
    unsigned *descendants; /* how many each class is to have, in falling order */
    class_list *children;  /* to be filled in */
} taxonomy_draft;

void append_class(class_list *list, unsigned class);

/** Returns false, and links nothing, if it finds no tree within the depth. */
bool link_tree(chance *dice, const taxonomy_draft *wanted);

void link_dag(chance *dice, const taxonomy_draft *wanted);

#endif
