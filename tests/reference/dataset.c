#include "tests/reference/dataset.h"

bool ref_is_legal(ref_row triple)
{
    return triple.at[SUBJECT] != REF_NONE && !ref_is_literal(triple.at[SUBJECT]) &&
           ref_is_iri(triple.at[PREDICATE]) && triple.at[OBJECT] != REF_NONE;
}

ref_rows ref_graph_names(ref_rows quads)
{
    ref_rows names = {.pool = quads.pool};
    for (size_t i = 0; i < quads.count; i++)
        ref_add(&names, (ref_row){{quads.items[i].at[GRAPH]}});
    return ref_distinct(names);
}

ref_rows ref_triples_in(ref_rows quads, ref_term graph)
{
    ref_rows triples = {.pool = quads.pool};
    for (size_t i = 0; i < quads.count; i++)
        if (quads.items[i].at[GRAPH] == graph && !ref_is_mark(quads.items[i]))
            ref_add(&triples, ref_in_graph(quads.items[i], REF_NONE));
    return ref_distinct(triples);
}

ref_rows ref_without_graph(ref_rows quads, ref_term graph)
{
    ref_rows rest = {.pool = quads.pool};
    for (size_t i = 0; i < quads.count; i++)
        if (quads.items[i].at[GRAPH] != graph)
            ref_add(&rest, quads.items[i]);
    return rest;
}

ref_rows ref_without_marks(ref_rows quads)
{
    ref_rows rest = {.pool = quads.pool};
    for (size_t i = 0; i < quads.count; i++)
        if (!ref_is_mark(quads.items[i]))
            ref_add(&rest, quads.items[i]);
    return rest;
}

ref_rows ref_with_triples(ref_rows dataset, ref_term graph, ref_rows triples)
{
    ref_rows more = {.pool = dataset.pool};
    if (graph != REF_NONE)
        ref_add(&more, ref_mark(graph));
    for (size_t i = 0; i < triples.count; i++)
        ref_add(&more, ref_in_graph(triples.items[i], graph));
    return ref_union(dataset, more);
}
