/* The tables that a graph describes, and the terms that go into them. */
#ifndef NSP_RELATIONAL_EXPORT_LAYOUT_H
#define NSP_RELATIONAL_EXPORT_LAYOUT_H

#include "relational/constraints/reader.h"
#include "relational/sql/tables.h"

typedef struct {
    nsp_id property;
    bool has_declaration, keeps_declaration;
    nsp_sql_kind range;
    nsp_id *cells;  /* one for each row; NSP_NO_ID for a NULL */
    unsigned kinds; /* a bit for the kind of each value, and NSP_SQL_ANY for a NULL */
    bool has_zones, has_wide_integers;
    bool has_followed; /* it has taken the type of a column that it refers to */
} nsp_column_source;

typedef struct {
    nsp_id class_;
    nsp_dialect dialect; /* of its declarations */
    nsp_column_source *columns;
    nsp_id_vector rows;  /* sorted */
    nsp_id_vector links; /* for each reference, the property that it stands for, or NSP_NO_ID */
} nsp_table_source;

/** Each table, and each of its columns, has a source at the same place. */
typedef struct {
    nsp_schema_reader reader;
    nsp_dialect target;
    nsp_sql_tables tables;
    nsp_table_source *sources;
    nsp_id_vector classes; /* of the tables, which are in this order */
} nsp_layout;

/* These are called in this order. After a failure, the layout must still be freed. */

/** Reads the tables and their columns. `layout` must not move. */
nsp_status nsp_layout_read(nsp_layout *layout, nsp_world *world, nsp_dialect target);

/** Adds the constraints that SQL can state, and warns of others on the tables. */
nsp_status nsp_layout_add_constraints(nsp_layout *layout, const nsp_constraints *constraints);

/** Finds the rows and their values. */
nsp_status nsp_layout_fill(nsp_layout *layout);

/** Gives each column the declaration and the type that it is to have in the target. */
nsp_status nsp_layout_choose_types(nsp_layout *layout);

/** The stored triples that are neither in a row nor a part of the schema. */
nsp_status nsp_layout_count_leftovers(const nsp_layout *layout, uint64_t *count);

/** Accepts a zeroed one. */
void nsp_layout_free(nsp_layout *layout);

enum { NSP_NO_POSITION_GIVEN = 1000001 }; /* which comes after all others */

/** The rdfc:position of a column or a key. */
nsp_status nsp_layout_position(nsp_layout *layout, nsp_id node, nsp_id *position);

/** Fails with NSP_ERR_UNSUPPORTED, for this reason, over a row's value. */
nsp_status nsp_layout_refuse(nsp_layout *layout, size_t table, size_t column, size_t row,
                             const char *reason);

#endif
