/* A database's schema as triples. It says only what is true of the rows that have been scanned, if
 * they meet the database's own constraints. */
#ifndef NSP_RELATIONAL_IMPORT_SCHEMA_H
#define NSP_RELATIONAL_IMPORT_SCHEMA_H

#include "relational/import/dependency.h"
#include "relational/import/scribe.h"

/** Its class, columns, keys and foreign keys. */
void nsp_describe_table(nsp_scribe *scribe, const nsp_mapping *mapping,
                        const nsp_mapped_table *table);

/** No row is in two tables, or is a value. */
void nsp_describe_disjointness(nsp_scribe *scribe, const nsp_mapping *mapping);

/** Definition 7 of Calvanese et al., for each column on the right. */
void nsp_describe_dependency(nsp_scribe *scribe, const nsp_mapping *mapping,
                             const nsp_dependency *dependency);

#endif
