/* The IRIs that the Direct Mapping gives to a database, and what its rows have shown so far. */
#ifndef NSP_RELATIONAL_IMPORT_MAPPING_H
#define NSP_RELATIONAL_IMPORT_MAPPING_H

#include "relational/import/rowids.h"
#include "relational/sql/literals.h"

typedef struct {
    nsp_term property;
    nsp_text encoded_name;
    unsigned kinds_seen; /* a bit for the kind of each literal, and NSP_SQL_ANY for a NULL */
} nsp_mapped_column;

/** A foreign key. */
typedef struct {
    nsp_term property;
    size_t twins_before; /* foreign keys on the same columns, which have the same property */
    bool has_twin;
    bool is_coerced;  /* a row's literals have differed from its parent's */
    bool is_dangling; /* a row has lacked its parent */
} nsp_mapped_link;

typedef struct {
    const nsp_sql_table *sql;
    nsp_term class_;
    nsp_mapped_column *columns;
    nsp_mapped_link *links;
    bool is_referenced;
    nsp_rowids rowids;
} nsp_mapped_table;

typedef struct {
    nsp_dialect dialect;
    nsp_text space;       /* what the base puts before a table's name */
    nsp_text blank_scope; /* what the labels of blank nodes start with */
    nsp_mapped_table *tables;
    size_t count;
} nsp_mapping;

/** A triple, whose terms lie elsewhere. Each of their texts is followed by a NUL. */
typedef struct {
    const nsp_term *terms[3];
} nsp_mapped_triple;

typedef NSP_VECTOR(nsp_mapped_triple) nsp_mapped_triples;

/** Gives a mapping that has its dialect, space and scope the rest, in the arena of `tables`. */
nsp_status nsp_map_tables(nsp_sql_tables *tables, nsp_mapping *mapping);

/** Appends the table's IRI, `#`, `word`, and the columns' names with `;` between them. */
void nsp_add_columns_iri(nsp_buffer *out, const nsp_mapped_table *table, const char *word,
                         const nsp_places *columns);

/** Appends text with all percent-encoded but RFC 3987's unreserved characters. */
void nsp_add_iri_safe(nsp_buffer *out, nsp_text text);

/** Appends `name=value` for a row's IRI. A value of SQLite's that another of its column could be
 *  mistaken for, such as '1' beside 1, is written in quotes as in SQL. */
void nsp_add_key_part(nsp_buffer *out, const nsp_mapped_table *table, size_t column,
                      const nsp_sql_value *value, nsp_sql_literal literal);

/** Makes a term of that kind whose text is the buffer's, kept in the arena. Empties the buffer. */
nsp_status nsp_keep_node(nsp_arena *arena, nsp_buffer *text, nsp_term_kind kind, nsp_term *term);

#endif
