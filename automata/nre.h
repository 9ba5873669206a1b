/* Nested regular expressions over term ids: what paths are translated into.
 *
 * A pool makes each distinct expression once, so equal expressions are equal pointers, and what is
 * learnt about one can be filed under its number. The makers simplify, and never return NULL:
 * after a failure they give the expression that matches nothing, and the pool's status tells. */
#ifndef NSP_AUTOMATA_NRE_H
#define NSP_AUTOMATA_NRE_H

#include "base/id.h"
#include "base/task.h"
#include "parser/tree.h"

typedef struct nsp_nre nsp_nre;

typedef enum {
    NSP_TEST_ANY,
    NSP_TEST_AMONG,    /* one of `terms` */
    NSP_TEST_EXCEPT,   /* none of `terms` */
    NSP_TEST_IRI,      /* what may be a predicate */
    NSP_TEST_RESOURCE, /* what may be a subject: no literal */
    NSP_TEST_NESTED    /* a match of `nested` starts at the term */
} nsp_test_kind;

/** A zeroed test passes every term. */
typedef struct {
    nsp_test_kind kind;
    nsp_ids terms; /* sorted and distinct */
    const nsp_nre *nested;
} nsp_test;

typedef enum {
    NSP_NRE_NOTHING,
    NSP_NRE_STEP, /* along `axis`, if the triple's third term passes `test` */
    NSP_NRE_JUMP, /* from any term that passes `test` to `target` */
    NSP_NRE_INVERSE,
    NSP_NRE_SEQUENCE,
    NSP_NRE_ALTERNATIVE,
    NSP_NRE_STAR,
    NSP_NRE_PLUS,
    NSP_NRE_OPTIONAL
} nsp_nre_kind;

struct nsp_nre {
    nsp_nre_kind kind;
    nsp_axis axis;
    nsp_test test;
    nsp_id target;
    const nsp_nre *const *parts;
    size_t part_count;
    bool nullable;   /* it matches every term with itself, whatever the graph */
    uint32_t number; /* its place in the pool */
};

/** Start with `(nsp_nre_pool){.task = task, .arena.heap = task->heap}`. */
typedef struct {
    nsp_task *task;
    nsp_arena arena;
    NSP_VECTOR(const nsp_nre *) made;
    nsp_map by_hash;
    nsp_status status; /* the first failure */
} nsp_nre_pool;

void nsp_nre_pool_free(nsp_nre_pool *pool);

static inline nsp_test nsp_test_of(nsp_test_kind kind)
{
    return (nsp_test){.kind = kind};
}

/** NSP_TEST_AMONG or NSP_TEST_EXCEPT, for terms in any order. They are copied. */
nsp_test nsp_test_terms(nsp_nre_pool *pool, nsp_test_kind kind, nsp_ids terms);
nsp_test nsp_test_term(nsp_nre_pool *pool, nsp_id term);
nsp_test nsp_test_nested(const nsp_nre *nested);

const nsp_nre *nsp_nre_nothing(void);
const nsp_nre *nsp_nre_step(nsp_nre_pool *pool, nsp_axis axis, nsp_test test);

/** A jump stands for a triple that is not stored. By `axis`, it leads from the triple's subject to
 *  its object (next) or predicate (edge), or from its object to its predicate (node). */
const nsp_nre *nsp_nre_jump(nsp_nre_pool *pool, nsp_axis axis, nsp_test test, nsp_id target);

const nsp_nre *nsp_nre_inverse(nsp_nre_pool *pool, const nsp_nre *part);

/** NSP_NRE_STAR, NSP_NRE_PLUS or NSP_NRE_OPTIONAL. */
const nsp_nre *nsp_nre_repeat(nsp_nre_pool *pool, nsp_nre_kind kind, const nsp_nre *part);

const nsp_nre *nsp_nre_sequence(nsp_nre_pool *pool, const nsp_nre *const *parts, size_t count);

/** Steps along one axis that test for terms are merged into one. */
const nsp_nre *nsp_nre_alternative(nsp_nre_pool *pool, const nsp_nre *const *parts, size_t count);

#define NSP_NRE_LIST(...)                                                                          \
    (const nsp_nre *const[]){__VA_ARGS__}, NSP_COUNT_OF(((const nsp_nre *const[]){__VA_ARGS__}))
#define NSP_SEQUENCE(pool, ...) nsp_nre_sequence(pool, NSP_NRE_LIST(__VA_ARGS__))
#define NSP_ALTERNATIVE(pool, ...) nsp_nre_alternative(pool, NSP_NRE_LIST(__VA_ARGS__))

static inline const nsp_nre *nsp_nre_self(nsp_nre_pool *pool, nsp_test test)
{
    return nsp_nre_step(pool, NSP_AXIS_SELF, test);
}

static inline bool nsp_nre_is_self(const nsp_nre *nre)
{
    return nre->kind == NSP_NRE_STEP && nre->axis == NSP_AXIS_SELF;
}

/** The predicate p if the expression is `next::p`, else NSP_NO_ID. */
nsp_id nsp_nre_link(const nsp_nre *nre);

#endif
