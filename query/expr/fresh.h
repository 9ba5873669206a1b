/* What a query does not get from its data: the time, random bytes and new blank nodes. */
#ifndef NSP_QUERY_EXPR_FRESH_H
#define NSP_QUERY_EXPR_FRESH_H

#include <time.h>

#include "base/map.h"
#include "query/expr/expr.h"
#include "query/expr/value.h"

/** What the labels of some new blank nodes start with, before a `_`. */
typedef struct {
    char name[24];
} nsp_blank_scope;

/** A scope that starts with `stem`, of up to 8 letters, and that none of `terms` is in. It takes
 *  constant time on average, however many there are. */
nsp_blank_scope nsp_unused_blank_scope(const nsp_terms *terms, const char *stem);

/** A part of the calculator. It starts zeroed. */
typedef struct {
    bool knows_now;
    struct timespec now;

    unsigned char entropy[256]; /* the most that one system call gives */
    size_t entropy_left;

    nsp_blank_scope scope; /* empty until the first new blank node */
    uint64_t blank_count;  /* those made so far */
    bool has_names;
    nsp_dictionary names; /* the arguments of BNODE in this batch */
    nsp_map named;        /* from a row and a name to a node's number, less `first_named` */
    uint64_t first_named;
} nsp_fresh;

/** The same xsd:dateTime throughout a run. */
nsp_value nsp_fresh_now(nsp_calculator *calculator);

/** Fills at most 256 bytes. False after a failure. */
bool nsp_fresh_random(nsp_calculator *calculator, void *bytes, size_t count);

nsp_value nsp_fresh_blank(nsp_calculator *calculator);

/** The same node for the same name and row, until the names are forgotten. */
nsp_value nsp_fresh_named_blank(nsp_calculator *calculator, nsp_text name);

/** Also frees all that `fresh` holds. */
void nsp_fresh_forget_names(nsp_fresh *fresh);

#endif
