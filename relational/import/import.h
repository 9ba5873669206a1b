/* A relational database as a stream of triples: the rows of each table, and then the schema. */
#ifndef NSP_RELATIONAL_IMPORT_IMPORT_H
#define NSP_RELATIONAL_IMPORT_IMPORT_H

#include "base/prefixes.h"
#include "relational/import/pass.h"
#include "relational/import/schema.h"

/** What the pointers refer to must outlive the importer. */
typedef struct {
    const char *database;
    const char *base; /* NULL for the database's own URL */
    const char *blank_scope;
    bool is_data_only;
    nsp_text dependencies; /* well-formed ones, each followed by a NUL */
} nsp_import_settings;

typedef struct {
    nsp_sql sql; /* closed once the rows have been read */
    nsp_sql_tables tables;
    nsp_mapping mapping;
    NSP_VECTOR(nsp_dependency) dependencies;
    bool is_data_only;
    nsp_pass pass;
    size_t tables_read, parts_described;
    nsp_scribe scribe;
    nsp_mapped_triples triples; /* the current batch */
} nsp_importer;

/** Connects, and reads the catalog. `importer` must not move, and must be closed after a failure
 *  too. */
nsp_status nsp_importer_open(nsp_importer *importer, nsp_task *task,
                             const nsp_import_settings *settings);

/** Replaces `triples` by the next batch, which is empty at the end. */
nsp_status nsp_importer_next(nsp_importer *importer);

/** Adds prefixes for the vocabulary, the tables and their columns, where the names are free. */
nsp_status nsp_importer_add_prefixes(const nsp_importer *importer, nsp_prefixes *prefixes);

/** Accepts a zeroed importer, and leaves it so. */
void nsp_importer_close(nsp_importer *importer);

#endif
