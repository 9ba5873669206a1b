/* One pass over a table, which turns each row into triples. The database joins it with its parents,
 * so no row has to be remembered. A table with more foreign keys than a statement can join takes
 * several passes. */
#ifndef NSP_RELATIONAL_IMPORT_PASS_H
#define NSP_RELATIONAL_IMPORT_PASS_H

#include "relational/import/mapping.h"

/** A column of the statement, and its value in the current row. */
typedef struct {
    size_t source; /* its place among the pass's sources */
    size_t column; /* in that table, or NSP_NO_PLACE for the locator */
    nsp_sql_literal literal;
    nsp_term term;
    nsp_buffer room;
} nsp_pass_field;

/** The table itself, or the parent of a foreign key. Its lists are of fields. */
typedef struct {
    const nsp_mapped_table *table;
    nsp_places key;
    size_t locator;              /* NSP_NO_PLACE if none is needed */
    nsp_places columns, targets; /* of the foreign key */
    const nsp_rowids *rowids;    /* if not NULL, these stand in for the join */
    nsp_term node;               /* of the current row */
    nsp_buffer text;
} nsp_pass_source;

typedef struct {
    nsp_sql *sql;
    const nsp_mapping *mapping;
    nsp_mapped_table *table;
    bool has_values;   /* the first pass gives the types and the literals */
    size_t first_link; /* the foreign key of the second source */
    NSP_VECTOR(nsp_pass_source) sources;
    NSP_VECTOR(nsp_pass_field) fields; /* in the first pass, the table's columns come first */
    uint64_t rows;
} nsp_pass;

/** Starts the statement of a pass that has its first five members. */
nsp_status nsp_pass_start(nsp_pass *pass);

/** The first foreign key that is left to a later pass. */
static inline size_t nsp_pass_links_end(const nsp_pass *pass)
{
    return pass->first_link + pass->sources.count - 1;
}

/** Appends the triples of the next row, which are good until the next call. */
nsp_status nsp_pass_next(nsp_pass *pass, nsp_mapped_triples *triples, bool *has_row);

/** Leaves it zeroed. */
void nsp_pass_free(nsp_pass *pass);

#endif
