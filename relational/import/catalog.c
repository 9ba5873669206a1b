#include "relational/import/catalog.h"

enum { SCHEMA, TABLE, DETAILS };

typedef struct {
    nsp_sql *sql;
    nsp_heap *heap;
    nsp_sql_tables *tables;
    size_t current; /* the table that the row is about */
} reader;

static nsp_text text_at(const reader *r, size_t field)
{
    const nsp_sql_value *const value = &r->sql->row.items[field];
    return value->storage == NSP_STORED_TEXT ? value->bytes : NSP_TEXT("");
}

static bool flag_at(const reader *r, size_t field)
{
    return r->sql->row.items[field].storage != NSP_STORED_NULL;
}

static nsp_status keep(const reader *r, size_t field, nsp_text *text)
{
    *text = text_at(r, field);
    return nsp_arena_keep_text(&r->tables->texts, text);
}

static nsp_status inconsistent(const reader *r)
{
    return nsp_sql_fail(r->sql, NSP_ERR_DAMAGED, "the catalog is inconsistent about \"%.*s\"",
                        NSP_QUOTED(text_at(r, TABLE)));
}

/* Rows come in the order of the tables. */
static nsp_status find_table(reader *r, nsp_sql_table **table)
{
    for (; r->current < r->tables->list.count; r->current++) {
        *table = &r->tables->list.items[r->current];
        if (nsp_text_equal((*table)->name, text_at(r, TABLE)) &&
            nsp_text_equal((*table)->schema, text_at(r, SCHEMA)))
            return NSP_OK;
    }
    return inconsistent(r);
}

static nsp_status add_place(const reader *r, const nsp_sql_table *table, size_t field,
                            nsp_places *places)
{
    const size_t place = nsp_find_column(table, text_at(r, field));
    if (place == NSP_NO_PLACE)
        return inconsistent(r);
    return NSP_PUSH(r->heap, places, place);
}

/* ---- A row of each query ------------------------------------------------------------------- */

static nsp_status take_table(reader *r)
{
    enum { LOCATOR = DETAILS, IS_PARTITIONED, IS_ELSEWHERE };
    if (flag_at(r, IS_ELSEWHERE)) {
        nsp_sql_warn(r->sql, "the %s table \"%.*s\" is left out",
                     r->sql->dialect == NSP_SQLITE ? "virtual" : "foreign",
                     NSP_QUOTED(text_at(r, TABLE)));
        return NSP_OK;
    }
    nsp_sql_table table = {.is_partitioned = flag_at(r, IS_PARTITIONED)};
    NSP_TRY(keep(r, SCHEMA, &table.schema));
    NSP_TRY(keep(r, TABLE, &table.name));
    NSP_TRY(keep(r, LOCATOR, &table.locator));
    return NSP_PUSH(r->heap, &r->tables->list, table);
}

static nsp_status take_column(reader *r)
{
    enum { NAME = DETAILS, TYPE, IS_REQUIRED, IS_ROWID };
    nsp_sql_table *table = NULL;
    NSP_TRY(find_table(r, &table));
    nsp_sql_column column = {.is_required = flag_at(r, IS_REQUIRED),
                             .is_rowid = flag_at(r, IS_ROWID)};
    NSP_TRY(keep(r, NAME, &column.name));
    NSP_TRY(keep(r, TYPE, &column.declaration));
    column.type = nsp_sql_type_of(column.declaration);
    return NSP_PUSH(r->heap, &table->columns, column);
}

static nsp_status take_key_column(reader *r)
{
    enum { BEGINS = DETAILS, NAME, IS_PRIMARY, COLLATION };
    nsp_sql_table *table = NULL;
    NSP_TRY(find_table(r, &table));
    if (flag_at(r, BEGINS) || table->keys.count == 0)
        NSP_TRY(nsp_add_key(r->heap, table, &(nsp_places){0}, flag_at(r, IS_PRIMARY)));
    nsp_places *const columns = &table->keys.items[table->keys.count - 1].columns;
    NSP_TRY(add_place(r, table, NAME, columns));
    nsp_text *const collation = &table->columns.items[columns->items[columns->count - 1]].collation;
    if (collation->length == 0)
        return keep(r, COLLATION, collation);
    /* What is unique under any collation is unique byte for byte. */
    if (!nsp_text_equal(*collation, text_at(r, COLLATION)))
        *collation = NSP_TEXT("BINARY");
    return NSP_OK;
}

/* SQLite accepts a reference to what is not there, which gets NSP_NO_PLACE. */
static size_t find_target(const reader *r, const nsp_sql_reference *reference, size_t field)
{
    if (reference->parent == NSP_NO_PLACE)
        return NSP_NO_PLACE;
    const nsp_sql_table *const parent = &r->tables->list.items[reference->parent];
    if (flag_at(r, field))
        return nsp_find_column(parent, text_at(r, field));
    const nsp_sql_key *const key = nsp_primary_key(parent);
    const size_t rank = reference->targets.count;
    return key && rank < key->columns.count ? key->columns.items[rank] : NSP_NO_PLACE;
}

static nsp_status take_reference_column(reader *r)
{
    enum { BEGINS = DETAILS, NAME, PARENT_SCHEMA, PARENT, TARGET, BEFORE, AFTER, IS_UNCHECKED };
    nsp_sql_table *table = NULL;
    NSP_TRY(find_table(r, &table));
    if (flag_at(r, BEGINS) || table->references.count == 0) {
        const nsp_sql_reference begun = {
            .parent = nsp_find_table(r->tables, text_at(r, PARENT_SCHEMA), text_at(r, PARENT)),
            .is_unchecked = flag_at(r, IS_UNCHECKED)};
        NSP_TRY(NSP_PUSH(r->heap, &table->references, begun));
    }
    nsp_sql_reference *const reference = &table->references.items[table->references.count - 1];
    const size_t target = find_target(r, reference, TARGET);
    nsp_sql_comparison comparison;
    NSP_TRY(keep(r, BEFORE, &comparison.before));
    NSP_TRY(keep(r, AFTER, &comparison.after));
    NSP_TRY(add_place(r, table, NAME, &reference->columns));
    NSP_TRY(NSP_PUSH(r->heap, &reference->targets, target));
    return NSP_PUSH(r->heap, &reference->comparisons, comparison);
}

static nsp_status read_rows(reader *r, const char *query, nsp_status (*take)(reader *r))
{
    r->current = 0;
    nsp_sql_add(r->sql, query);
    NSP_TRY(nsp_sql_query(r->sql));
    for (;;) {
        bool has_row = false;
        NSP_TRY(nsp_sql_next(r->sql, &has_row));
        if (!has_row)
            return NSP_OK;
        NSP_TRY(take(r));
    }
}

/* ---- Tidying ------------------------------------------------------------------------------- */

static void drop_repeated_keys(nsp_sql_table *table)
{
    const size_t count = table->keys.count;
    table->keys.count = 0;
    for (size_t i = 0; i < count; i++) {
        nsp_sql_key *const key = &table->keys.items[i];
        if (nsp_find_key(table, &key->columns))
            NSP_VECTOR_FREE(&key->columns);
        else
            table->keys.items[table->keys.count++] = *key;
    }
}

static bool is_new_and_sound(const reader *r, const nsp_sql_table *table,
                             const nsp_sql_reference *reference)
{
    if (reference->parent == NSP_NO_PLACE ||
        !nsp_find_key(&r->tables->list.items[reference->parent], &reference->targets)) {
        nsp_sql_warn(
            r->sql,
            "the foreign key of \"%.*s\" on \"%.*s\" is left out: it refers to no key of an "
            "imported table",
            NSP_QUOTED(table->name),
            NSP_QUOTED(table->columns.items[reference->columns.items[0]].name));
        return false;
    }
    for (size_t i = 0; i < table->references.count; i++) {
        const nsp_sql_reference *const other = &table->references.items[i];
        if (other->parent == reference->parent &&
            nsp_places_equal(&other->columns, &reference->columns) &&
            nsp_places_equal(&other->targets, &reference->targets))
            return false;
    }
    return true;
}

static void drop_useless_references(const reader *r, nsp_sql_table *table)
{
    const size_t count = table->references.count;
    table->references.count = 0;
    for (size_t i = 0; i < count; i++) {
        nsp_sql_reference *const reference = &table->references.items[i];
        if (is_new_and_sound(r, table, reference))
            table->references.items[table->references.count++] = *reference;
        else
            nsp_sql_reference_free(reference);
    }
}

/* A snapshot does not keep a table from being truncated or rewritten. */
static nsp_status lock_tables(const reader *r)
{
    for (size_t i = 0; i < r->tables->list.count; i++) {
        nsp_sql_add(r->sql, "LOCK TABLE ");
        nsp_sql_add_source(r->sql, &r->tables->list.items[i]);
        nsp_sql_add(r->sql, " IN ACCESS SHARE MODE;");
    }
    return r->tables->list.count > 0 ? nsp_sql_execute(r->sql) : NSP_OK;
}

nsp_status nsp_catalog_read(nsp_sql *sql, nsp_sql_tables *tables)
{
    const bool is_sqlite = sql->dialect == NSP_SQLITE;
    const nsp_catalog_queries *const ask =
        is_sqlite ? &nsp_sqlite_catalog : &nsp_postgresql_catalog;
    reader r = {sql, sql->task->heap, tables, 0};
    NSP_TRY(read_rows(&r, ask->tables, take_table));
    if (!is_sqlite)
        NSP_TRY(lock_tables(&r));
    NSP_TRY(read_rows(&r, ask->columns, take_column));
    NSP_TRY(read_rows(&r, ask->keys, take_key_column));
    NSP_TRY(read_rows(&r, ask->references, take_reference_column));
    for (size_t i = 0; i < tables->list.count; i++) {
        drop_repeated_keys(&tables->list.items[i]);
        drop_useless_references(&r, &tables->list.items[i]);
    }
    return NSP_OK;
}
