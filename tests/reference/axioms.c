#include "tests/reference/axioms.h"

static const ref_row always[] = {
    {{REF_TYPE, REF_TYPE, REF_PROPERTY}},
    {{REF_SUBJECT, REF_TYPE, REF_PROPERTY}},
    {{REF_PREDICATE, REF_TYPE, REF_PROPERTY}},
    {{REF_OBJECT, REF_TYPE, REF_PROPERTY}},
    {{REF_FIRST, REF_TYPE, REF_PROPERTY}},
    {{REF_REST, REF_TYPE, REF_PROPERTY}},
    {{REF_VALUE, REF_TYPE, REF_PROPERTY}},
    {{REF_NIL, REF_TYPE, REF_LIST}},

    {{REF_TYPE, REF_DOM, REF_RESOURCE}},
    {{REF_DOM, REF_DOM, REF_PROPERTY}},
    {{REF_RANGE, REF_DOM, REF_PROPERTY}},
    {{REF_SP, REF_DOM, REF_PROPERTY}},
    {{REF_SC, REF_DOM, REF_CLASS}},
    {{REF_SUBJECT, REF_DOM, REF_STATEMENT}},
    {{REF_PREDICATE, REF_DOM, REF_STATEMENT}},
    {{REF_OBJECT, REF_DOM, REF_STATEMENT}},
    {{REF_MEMBER, REF_DOM, REF_RESOURCE}},
    {{REF_FIRST, REF_DOM, REF_LIST}},
    {{REF_REST, REF_DOM, REF_LIST}},
    {{REF_SEE_ALSO, REF_DOM, REF_RESOURCE}},
    {{REF_DEFINED_BY, REF_DOM, REF_RESOURCE}},
    {{REF_COMMENT, REF_DOM, REF_RESOURCE}},
    {{REF_LABEL, REF_DOM, REF_RESOURCE}},
    {{REF_VALUE, REF_DOM, REF_RESOURCE}},

    {{REF_TYPE, REF_RANGE, REF_CLASS}},
    {{REF_DOM, REF_RANGE, REF_CLASS}},
    {{REF_RANGE, REF_RANGE, REF_CLASS}},
    {{REF_SP, REF_RANGE, REF_PROPERTY}},
    {{REF_SC, REF_RANGE, REF_CLASS}},
    {{REF_SUBJECT, REF_RANGE, REF_RESOURCE}},
    {{REF_PREDICATE, REF_RANGE, REF_RESOURCE}},
    {{REF_OBJECT, REF_RANGE, REF_RESOURCE}},
    {{REF_MEMBER, REF_RANGE, REF_RESOURCE}},
    {{REF_FIRST, REF_RANGE, REF_RESOURCE}},
    {{REF_REST, REF_RANGE, REF_LIST}},
    {{REF_SEE_ALSO, REF_RANGE, REF_RESOURCE}},
    {{REF_DEFINED_BY, REF_RANGE, REF_RESOURCE}},
    {{REF_COMMENT, REF_RANGE, REF_LITERAL}},
    {{REF_LABEL, REF_RANGE, REF_LITERAL}},
    {{REF_VALUE, REF_RANGE, REF_RESOURCE}},

    {{REF_ALT, REF_SC, REF_CONTAINER}},
    {{REF_BAG, REF_SC, REF_CONTAINER}},
    {{REF_SEQ, REF_SC, REF_CONTAINER}},
    {{REF_MEMBERSHIP, REF_SC, REF_PROPERTY}},
    {{REF_DEFINED_BY, REF_SP, REF_SEE_ALSO}},
    {{REF_DATATYPE, REF_SC, REF_CLASS}},

    /* rdfs1 */
    {{REF_XSD_STRING, REF_TYPE, REF_DATATYPE}},
    {{REF_LANG_STRING, REF_TYPE, REF_DATATYPE}},
};

static const ref_row about_member_1[] = {
    {{REF_MEMBER_1, REF_TYPE, REF_PROPERTY}},
    {{REF_MEMBER_1, REF_TYPE, REF_MEMBERSHIP}},
    {{REF_MEMBER_1, REF_DOM, REF_RESOURCE}},
    {{REF_MEMBER_1, REF_RANGE, REF_RESOURCE}},
};

static bool mentions(ref_rows graph, ref_term term)
{
    for (size_t i = 0; i < graph.count; i++)
        for (size_t place = SUBJECT; place <= OBJECT; place++)
            if (graph.items[i].at[place] == term)
                return true;
    return false;
}

ref_rows ref_with_axioms(ref_rows graph)
{
    ref_rows all = {.pool = graph.pool};
    ref_add_all(&all, graph);
    for (size_t i = 0; i < sizeof always / sizeof *always; i++)
        ref_add(&all, always[i]);
    if (mentions(graph, REF_MEMBER_1))
        for (size_t i = 0; i < sizeof about_member_1 / sizeof *about_member_1; i++)
            ref_add(&all, about_member_1[i]);
    return all;
}
