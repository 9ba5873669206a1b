/* What a query does not get from its data: the time, random bytes and new blank nodes. */
#ifndef NSP_QUERY_EXPR_FRESH_H
#define NSP_QUERY_EXPR_FRESH_H

#include <time.h>

#include "base/map.h"
#include "query/expr/expr.h"
#include "query/expr/value.h"

/** A part of the calculator. It starts zeroed. */
typedef struct {
    bool knows_now;
    struct timespec now;

    unsigned char entropy[256]; /* the most that one system call gives */
    size_t entropy_left;

    char scope[24];       /* starts the label of each new blank node, and of no stored one */
    uint64_t blank_count; /* those made so far */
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
