/* What must be known of an SQLite column's values before any of them can be mapped. */
#include "relational/import/catalog.h"

/* In `condition`, @ stands for the column and # for its table. */
static nsp_status has_row_where(nsp_sql *sql, const nsp_sql_table *table,
                                const nsp_sql_column *column, const char *condition, bool *found)
{
    nsp_sql_add(sql, "SELECT 1 FROM ");
    nsp_sql_add_table(sql, table);
    nsp_sql_add(sql, " WHERE ");
    for (const char *at = condition; *at; at++) {
        if (*at == '@')
            nsp_sql_add_name(sql, column->name);
        else if (*at == '#')
            nsp_sql_add_table(sql, table);
        else
            nsp_buffer_add_byte(&sql->statement, *at);
    }
    return nsp_sql_exists(sql, found);
}

static nsp_status survey_spelling(nsp_sql *sql, const nsp_sql_table *table, nsp_sql_column *column)
{
    /* Padding would make 'a' and 'a ' one. */
    if (column->type.width > 0)
        return has_row_where(sql, table, column,
                             "typeof(@) = 'text' AND rtrim(@) <> @ COLLATE BINARY",
                             &column->is_verbatim);
    if (column->type.kind != NSP_SQL_TIMESTAMP)
        return NSP_OK;
    bool has_space = false;
    NSP_TRY(has_row_where(sql, table, column, "@ GLOB '*[0-9] [0-9]*'", &has_space));
    return has_space
               ? NSP_OK
               : has_row_where(sql, table, column, "@ GLOB '*[0-9]T[0-9]*'", &column->is_verbatim);
}

nsp_status nsp_survey_table(nsp_sql *sql, nsp_sql_table *table)
{
    for (size_t i = 0; i < table->columns.count; i++)
        NSP_TRY(survey_spelling(sql, table, &table->columns.items[i]));
    const nsp_sql_key *const key = nsp_primary_key(table);
    for (size_t i = 0; key && i < key->columns.count; i++) {
        nsp_sql_column *const column = &table->columns.items[key->columns.items[i]];
        if (!column->is_rowid)
            NSP_TRY(has_row_where(
                sql, table, column,
                "@ NOT NULL AND typeof(@) <> (SELECT typeof(@) FROM # WHERE @ NOT NULL LIMIT 1)",
                &column->is_mixed));
    }
    return NSP_OK;
}
