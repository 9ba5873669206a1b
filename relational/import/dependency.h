/* Functional dependencies, as users write them: "Customer: City, State -> Country". */
#ifndef NSP_RELATIONAL_IMPORT_DEPENDENCY_H
#define NSP_RELATIONAL_IMPORT_DEPENDENCY_H

#include "relational/sql/connection.h"

typedef struct {
    nsp_text text; /* as it was written */
    size_t table;
    nsp_places left, right;
} nsp_dependency;

/** NSP_ERR_SYNTAX, without a description, if it is malformed. */
nsp_status nsp_dependency_check(nsp_heap *heap, const char *text);

/** Finds the names of a well-formed one, which must outlive the result. That must be freed after a
 *  failure too. */
nsp_status nsp_dependency_resolve(nsp_sql *sql, const nsp_sql_tables *tables, const char *text,
                                  nsp_dependency *dependency);

void nsp_dependency_free(nsp_dependency *dependency);

#endif
