/* Queries and updates as trees, which the generators make and the reference evaluates. It parses
 * nothing. */
#ifndef TESTS_REFERENCE_TREE_H
#define TESTS_REFERENCE_TREE_H

#include "base/strategy.h"
#include "tests/reference/rows.h"

typedef enum {
    /* Paths. An axis tests for its term if it has one, or for the path `first` if it has that. */
    REF_SELF,
    REF_NEXT,
    REF_EDGE,
    REF_NODE,
    REF_LINK,
    REF_NEGATED, /* its terms are the members */
    REF_INVERSE,
    REF_SEQUENCE,
    REF_ALTERNATIVE,
    REF_ZERO_OR_MORE,
    REF_ONE_OR_MORE,
    REF_ZERO_OR_ONE,

    /* Expressions */
    REF_TERM,
    REF_BOUND,
    REF_IS_IRI,
    REF_IS_LITERAL,
    REF_NOT,
    REF_AND,
    REF_OR,
    REF_SAME_TERM,
    REF_EQUAL,
    REF_NOT_EQUAL,
    REF_LESS,
    REF_ADD,
    REF_COALESCE,
    REF_EXISTS,
    REF_NOT_EXISTS,

    /* The elements of a group. A group is a list of them, and NULL is the empty one. */
    REF_TRIPLE, /* the path `first`, if any, stands for the predicate */
    REF_GROUP,
    REF_UNION,
    REF_OPTIONAL,
    REF_MINUS,
    REF_GRAPH,
    REF_FILTER,
    REF_BIND,
    REF_VALUES, /* its terms are the variables */
    REF_SELECT  /* its terms are the columns, or none for `*`; `second` is a trailing VALUES */
} ref_op;

#define REF_NO_LIMIT SIZE_MAX

typedef struct {
    bool distinct;
    /* With `count_as`, the columns are the keys of GROUP BY, and the count is one more. */
    ref_term count_as;
    ref_term counted; /* REF_NONE for `*` */
    bool count_distinct;
    ref_row order;
    uint32_t descending; /* a bit for each of `order` */
    size_t offset, limit;
} ref_modifiers;

typedef struct ref_node {
    ref_op op;
    ref_row terms; /* from the first place on */
    struct ref_node *first, *second;
    struct ref_node *next; /* in a group */
    uint32_t inverse;      /* 1 for an inverse axis; a bit for each member of a negated set */
    bool other_spelling;   /* such as `a` for rdf:type */
    ref_rows values;       /* solutions: variable n is at place n */
    ref_modifiers modifiers;
} ref_node;

/** A query with all that its answer depends on. */
typedef struct {
    ref_rows quads; /* perhaps with the marks of dataset.h */
    ref_node *select;
    bool ask;
    ref_row from, from_named;
    ref_row bound; /* a solution, given through nsp_bind */
    nsp_entailment entailment;
    nsp_forced forced;
    bool union_graph;
    uint64_t detour; /* unless 0, the seed of the changes through which the quads are reached */
} ref_case;

typedef enum {
    REF_INSERT_DATA,
    REF_DELETE_DATA,
    REF_DELETE_WHERE, /* its pattern is `deleted` */
    REF_MODIFY,
    REF_CREATE,
    REF_CLEAR,
    REF_DROP,
    REF_ADD_GRAPH,
    REF_COPY,
    REF_MOVE
} ref_verb;

typedef enum { REF_ONE_GRAPH, REF_NAMED_GRAPHS, REF_ALL_GRAPHS } ref_reach;

/** An operation of SPARQL Update. As a graph's name, REF_NONE is the default graph. */
typedef struct ref_operation {
    ref_verb verb;
    ref_rows deleted, inserted; /* quads, with variables in a template */
    ref_node *where;
    ref_row from, from_named; /* USING */
    ref_term graph;           /* that of WITH, or the one that is managed or written to */
    ref_term source;
    ref_reach reach;
    bool silent;
    struct ref_operation *next; /* in a request */
} ref_operation;

/** How many places are used, from the first on. */
static inline size_t ref_length(const ref_row *terms)
{
    size_t length = 0;
    while (length < REF_WIDTH && terms->at[length] != REF_NONE)
        length++;
    return length;
}

static inline bool ref_is_variable(ref_term term)
{
    return ref_kind_of(term) == REF_VARIABLE;
}

static inline ref_node *ref_new(ref_pool *pool, ref_node node)
{
    ref_node *const made = ref_allocate(pool, sizeof *made);
    *made = node;
    return made;
}

#endif
