#include "relational/export/definitions.h"

static void add_columns(nsp_sql *sql, const nsp_sql_table *table, const nsp_places *columns,
                        bool skips_repeats)
{
    for (size_t i = 0; i < columns->count; i++) {
        const nsp_places earlier = {columns->items, i, i}, column = {&columns->items[i], 1, 1};
        if (skips_repeats && nsp_places_cover(&earlier, &column))
            continue;
        nsp_sql_add(sql, i == 0 ? " (" : ", ");
        nsp_sql_add_name(sql, table->columns.items[columns->items[i]].name);
    }
    nsp_sql_add(sql, ")");
}

/* Only SQLite lets a key have a column twice. */
static void add_key(nsp_sql *sql, const nsp_sql_table *table, const nsp_sql_key *key)
{
    nsp_sql_add(sql, key->is_primary ? "PRIMARY KEY" : "UNIQUE");
    add_columns(sql, table, &key->columns, sql->dialect != NSP_SQLITE);
}

static void add_reference(nsp_sql *sql, const nsp_sql_tables *tables, const nsp_sql_table *table,
                          const nsp_sql_reference *reference)
{
    const nsp_sql_table *const parent = &tables->list.items[reference->parent];
    nsp_sql_add(sql, "FOREIGN KEY");
    add_columns(sql, table, &reference->columns, false);
    nsp_sql_add(sql, " REFERENCES ");
    nsp_sql_add_table(sql, parent);
    add_columns(sql, parent, &reference->targets, false);
}

/* ---- Creating ------------------------------------------------------------------------------ */

/* SQLite makes an INTEGER PRIMARY KEY the rowid, which holds only integers, unless it is declared
 * with its column and DESC. Returns that column, if it has other values. */
static const nsp_sql_column *find_false_rowid(const nsp_sql *sql, const nsp_sql_table *table)
{
    const nsp_sql_key *const key = nsp_primary_key(table);
    if (sql->dialect != NSP_SQLITE || !key || key->columns.count > 1)
        return NULL;
    const nsp_sql_column *const column = &table->columns.items[key->columns.items[0]];
    return !column->is_rowid &&
                   nsp_text_equal_ignoring_case(column->declaration, NSP_TEXT("INTEGER"))
               ? column
               : NULL;
}

static void add_column(nsp_sql *sql, const nsp_sql_column *column)
{
    const bool is_sqlite = sql->dialect == NSP_SQLITE;
    nsp_sql_add_name(sql, column->name);
    nsp_sql_add(sql, column->declaration.length > 0 ? " " : "");
    /* To SQLite, a word that we do not know could be a constraint. */
    if (column->type.is_plain && (!is_sqlite || column->type.kind != NSP_SQL_ANY))
        nsp_buffer_add(&sql->statement, column->declaration);
    else if (column->declaration.length > 0)
        nsp_sql_add_name(sql, column->declaration);
    if (column->is_required)
        nsp_sql_add(sql, " NOT NULL");
    if (is_sqlite && column->collation.length > 0) {
        nsp_sql_add(sql, " COLLATE ");
        nsp_sql_add_name(sql, column->collation);
    }
}

static nsp_status create_table(nsp_sql *sql, const nsp_sql_tables *tables,
                               const nsp_sql_table *table)
{
    const bool has_constraints = sql->dialect == NSP_SQLITE;
    const nsp_sql_column *const false_rowid = find_false_rowid(sql, table);
    nsp_sql_add(sql, "CREATE TABLE ");
    nsp_sql_add_table(sql, table);
    nsp_sql_add(sql, " (");
    for (size_t i = 0; i < table->columns.count; i++) {
        nsp_sql_add(sql, i == 0 ? "\n  " : ",\n  ");
        add_column(sql, &table->columns.items[i]);
        nsp_sql_add(sql, &table->columns.items[i] == false_rowid ? " PRIMARY KEY DESC" : "");
    }
    for (size_t i = false_rowid ? 1 : 0; has_constraints && i < table->keys.count; i++) {
        nsp_sql_add(sql, ",\n  ");
        add_key(sql, table, &table->keys.items[i]);
    }
    for (size_t i = 0; has_constraints && i < table->references.count; i++) {
        nsp_sql_add(sql, ",\n  ");
        add_reference(sql, tables, table, &table->references.items[i]);
    }
    nsp_sql_add(sql, "\n)");
    return nsp_sql_execute(sql);
}

static nsp_status refuse_existing(nsp_sql *sql, const nsp_sql_table *table)
{
    bool exists = false;
    if (sql->dialect == NSP_SQLITE) {
        nsp_sql_add(
            sql, "SELECT 1 FROM sqlite_schema WHERE type <> 'trigger' AND name COLLATE NOCASE = ");
    } else {
        nsp_sql_add(sql, "SELECT 1 FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace"
                         " WHERE nspname = ");
        nsp_sql_add_string(sql, nsp_schema_of(table));
        nsp_sql_add(sql, " AND relname = ");
    }
    nsp_sql_add_string(sql, table->name);
    NSP_TRY(nsp_sql_exists(sql, &exists));
    if (!exists)
        return NSP_OK;
    return nsp_sql_fail(sql, NSP_ERR_EXISTS, "\"%.*s\" exists already, and is never replaced",
                        NSP_QUOTED(table->name));
}

/* IF NOT EXISTS would need the right to create one even where it does. */
static nsp_status provide_schema(nsp_sql *sql, nsp_text schema)
{
    bool exists = false;
    nsp_sql_add(sql, "SELECT 1 FROM pg_namespace WHERE nspname = ");
    nsp_sql_add_string(sql, schema);
    NSP_TRY(nsp_sql_exists(sql, &exists));
    if (exists)
        return NSP_OK;
    nsp_sql_add(sql, "CREATE SCHEMA ");
    nsp_sql_add_name(sql, schema);
    return nsp_sql_execute(sql);
}

nsp_status nsp_create_tables(nsp_sql *sql, const nsp_sql_tables *tables)
{
    for (size_t i = 0; i < tables->list.count; i++)
        NSP_TRY(refuse_existing(sql, &tables->list.items[i]));
    for (size_t i = 0; i < tables->list.count; i++) {
        const nsp_sql_table *const table = &tables->list.items[i];
        /* A table in pg_temp would be gone with the connection. */
        if (nsp_text_starts_with(table->schema, NSP_TEXT("pg_")))
            return nsp_sql_fail(sql, NSP_ERR_UNSUPPORTED, "the schema \"%.*s\" is the server's own",
                                NSP_QUOTED(table->schema));
        if (sql->dialect == NSP_POSTGRESQL)
            NSP_TRY(provide_schema(sql, nsp_schema_of(table)));
        NSP_TRY(create_table(sql, tables, table));
    }
    return NSP_OK;
}

/* ---- Completing ---------------------------------------------------------------------------- */

static void begin_addition(nsp_sql *sql, const nsp_sql_table *table)
{
    nsp_sql_add(sql, "ALTER TABLE ");
    nsp_sql_add_table(sql, table);
    nsp_sql_add(sql, " ADD ");
}

static nsp_status add_constraints(nsp_sql *sql, const nsp_sql_tables *tables)
{
    const nsp_sql_table *const end = tables->list.items + tables->list.count;
    for (const nsp_sql_table *table = tables->list.items; table < end; table++) {
        for (size_t i = 0; i < table->keys.count; i++) {
            begin_addition(sql, table);
            add_key(sql, table, &table->keys.items[i]);
            NSP_TRY(nsp_sql_execute(sql));
        }
    }
    for (const nsp_sql_table *table = tables->list.items; table < end; table++) {
        for (size_t i = 0; i < table->references.count; i++) {
            begin_addition(sql, table);
            add_reference(sql, tables, table, &table->references.items[i]);
            NSP_TRY(nsp_sql_execute(sql));
        }
    }
    return NSP_OK;
}

/* What matched in the graph, or in another database, need not match in SQLite. */
static nsp_status check_references(nsp_sql *sql, const nsp_sql_table *table)
{
    enum { PARENT = 2, NUMBER /* of the foreign key, from the last */ };
    bool is_dangling = false;
    nsp_sql_add(sql, "PRAGMA main.foreign_key_check(");
    nsp_sql_add_string(sql, table->name);
    nsp_sql_add(sql, ")");
    NSP_TRY(nsp_sql_query(sql));
    NSP_TRY(nsp_sql_next(sql, &is_dangling));
    if (!is_dangling)
        return NSP_OK;
    const nsp_sql_reference *const reference =
        &table->references
             .items[table->references.count - 1 - (size_t)sql->row.items[NUMBER].integer];
    return nsp_sql_fail(sql, NSP_ERR_UNSUPPORTED,
                        "the foreign key of \"%.*s\" on \"%.*s\" would refer to a missing row of "
                        "\"%.*s\", as SQLite compares values",
                        NSP_QUOTED(table->name),
                        NSP_QUOTED(table->columns.items[reference->columns.items[0]].name),
                        NSP_QUOTED(sql->row.items[PARENT].bytes));
}

nsp_status nsp_complete_tables(nsp_sql *sql, const nsp_sql_tables *tables)
{
    if (sql->dialect == NSP_POSTGRESQL)
        return add_constraints(sql, tables);
    for (size_t i = 0; i < tables->list.count; i++)
        NSP_TRY(check_references(sql, &tables->list.items[i]));
    return NSP_OK;
}
