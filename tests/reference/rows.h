/* The one data structure of the reference: a bag of rows. Triples, quads, pairs and solutions are
 * all rows, with REF_NONE in the places that they do not use. */
#ifndef TESTS_REFERENCE_ROWS_H
#define TESTS_REFERENCE_ROWS_H

#include "tests/reference/term.h"

/** Memory that is freed at once, and a budget, since naive methods can take for ever.
 *  A zeroed pool is ready. */
typedef struct {
    struct ref_block *blocks;
    size_t spent;
    /* The budget ran out, or the definitions allow several answers. From then on rows are lost
     * and results mean nothing. */
    bool undecided;
} ref_pool;

/** Zeroed memory. */
void *ref_allocate(ref_pool *pool, size_t size);

/** Accounts for work that is about to be done. False if the pool is undecided. */
bool ref_spend(ref_pool *pool, size_t steps);

void ref_pool_free(ref_pool *pool);

enum { REF_WIDTH = 6 };
enum { SUBJECT, PREDICATE, OBJECT, GRAPH };
enum { FROM, TO };

typedef struct {
    ref_term at[REF_WIDTH];
} ref_row;

/** Start with `(ref_rows){.pool = pool}`. A copy shares the rows, so only one may be changed. */
typedef struct {
    ref_pool *pool;
    ref_row *items;
    size_t count, capacity;
} ref_rows;

void ref_add(ref_rows *rows, ref_row row);
void ref_add_all(ref_rows *rows, ref_rows more);

/** The one row, and the same rows in another pool. */
ref_rows ref_single(ref_pool *pool, ref_row row);
ref_rows ref_copy_in(ref_pool *pool, ref_rows rows);

/** Negative, zero or positive as `a` sorts before, with or after `b`. */
typedef int (*ref_order)(const void *context, const ref_row *a, const ref_row *b);

/** The plain order: by number, place by place. */
int ref_compare(const ref_row *a, const ref_row *b);

/** These return new rows. The last two are in the plain order. */
ref_rows ref_sorted_by(ref_rows rows, ref_order order, const void *context);
ref_rows ref_sorted(ref_rows rows);
ref_rows ref_distinct(ref_rows rows);

/** The position of the first of the sorted rows that is not before `row`. */
size_t ref_lower_bound(ref_rows sorted, ref_row row);

bool ref_contains(ref_rows sorted, ref_row row);

/** Whether the two have the same rows in the same order. */
bool ref_equal(ref_rows a, ref_rows b);

/** The difference of two sorted bags. */
ref_rows ref_without(ref_rows sorted, ref_rows unwanted);

/** A sorted set, in the pool of `a`. */
ref_rows ref_union(ref_rows a, ref_rows b);

/** What two sorted sets have in common. */
ref_rows ref_intersection(ref_rows a, ref_rows b);

#endif
