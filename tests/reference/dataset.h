/* Datasets as sets of quads. Since a named graph may be empty, each has a row with its name alone
 * too, its mark. As a graph's name, REF_NONE is the default graph. */
#ifndef TESTS_REFERENCE_DATASET_H
#define TESTS_REFERENCE_DATASET_H

#include "tests/reference/rows.h"

static inline ref_row ref_in_graph(ref_row triple, ref_term graph)
{
    triple.at[GRAPH] = graph;
    return triple;
}

static inline ref_row ref_mark(ref_term graph)
{
    return (ref_row){{[GRAPH] = graph}};
}

static inline bool ref_is_mark(ref_row quad)
{
    return quad.at[SUBJECT] == REF_NONE;
}

/** Whether RDF allows the triple. */
bool ref_is_legal(ref_row triple);

/** The names of the quads' graphs, each in a row of its own, sorted. */
ref_rows ref_graph_names(ref_rows quads);

/** The triples of one graph, sorted. */
ref_rows ref_triples_in(ref_rows quads, ref_term graph);

/** The quads of the other graphs. */
ref_rows ref_without_graph(ref_rows quads, ref_term graph);

ref_rows ref_without_marks(ref_rows quads);

/** The dataset in which `graph` exists and has `triples` too. */
ref_rows ref_with_triples(ref_rows dataset, ref_term graph, ref_rows triples);

#endif
