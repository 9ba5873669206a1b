/* The TBoxes of Calvanese et al. over a few names, and Algorithm 1 word for word on bit sets. */
#ifndef TESTS_RELATIONAL_NAIVE_TBOX_H
#define TESTS_RELATIONAL_NAIVE_TBOX_H

#include "tests/support/test.h"

/** Role 2p is property p, and 2p + 1 its inverse. The concepts are "has a value for" each role, and
 *  then the classes. */
enum { PROPERTIES = 3, CLASSES = 2, ROLES = 2 * PROPERTIES, CONCEPTS = ROLES + CLASSES };
enum { MOST_NODES = 64, MOST_PLACES = 16, MOST_IDS = 6, MOST_AXIOMS = 4 };

/** A tree. The root is place 0, and each other place comes after its parent. */
typedef struct {
    size_t count;
    struct {
        unsigned parent, role;
        unsigned tests; /* a bit for each concept */
    } places[MOST_PLACES];
} naive_id;

typedef struct {
    enum { SUBCLASS, SUBROLE, DISJOINT_CONCEPTS, DISJOINT_ROLES } kind;
    unsigned left, right;
} naive_axiom;

typedef struct {
    size_t id_count, axiom_count;
    naive_id ids[MOST_IDS];
    naive_axiom axioms[MOST_AXIOMS];
} naive_tbox;

typedef uint64_t node_set;

typedef struct {
    unsigned count;
    bool is_too_large;            /* an id from it had a characteristic graph that might not fit */
    unsigned classes[MOST_NODES]; /* a bit for each, as a concept */
    node_set values[ROLES][MOST_NODES];
} naive_graph;

void naive_add_edge(naive_graph *graph, unsigned from, unsigned role, unsigned to);

/** Applies the positive inclusions, and tells whether the negative ones then hold. */
bool naive_close(naive_graph *graph, const naive_tbox *tbox);

typedef enum { NOT_NORMAL, NORMAL, TOO_LARGE } naive_verdict;

naive_verdict naive_judge(const naive_tbox *tbox);

#endif
