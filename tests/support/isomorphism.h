/* Tables of RDF terms, compared as multisets of rows up to a renaming of blank nodes. */
#ifndef TESTS_SUPPORT_ISOMORPHISM_H
#define TESTS_SUPPORT_ISOMORPHISM_H

#include <jansson.h>

#include "nsparql.h"

/** Start with `(term_table){.columns = n}`, then add cells row by row. Rows of no columns can only
 *  be added as JSON. Running out of memory aborts. */
typedef struct {
    size_t columns, rows;
    struct term_cell *cells;
    size_t count, capacity;
} term_table;

/** Adds a term as N-Triples or TSV write it; "" is unbound. Its spelling does not matter: escapes,
 *  the case of a language, xsd:string, a bare number or boolean. */
void term_table_add(term_table *table, nsp_text written);
void term_table_add_term(term_table *table, const nsp_term *term);

/** Adds an array of rows, each an array of terms as the indexes of the W3C suites write them: as
 *  above, but with nothing escaped. null is unbound too. */
void term_table_add_json(term_table *table, const json_t *rows);

bool term_tables_isomorphic(const term_table *a, const term_table *b);

/** Prints the first rows under a title, to explain a failure. */
void term_table_print(const term_table *table, const char *title);

/** Leaves the table empty, with its columns. */
void term_table_free(term_table *table);

#endif
