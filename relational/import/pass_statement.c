/* Which fields a pass needs, and the statement that selects them. */
#include "relational/import/pass.h"

/* Within the limits of both databases. */
enum { MOST_SOURCES = 60, MOST_FIELDS = 1600 };

static nsp_status find_field(nsp_pass *pass, size_t source, size_t column, size_t *field)
{
    for (*field = 0; *field < pass->fields.count; ++*field)
        if (pass->fields.items[*field].source == source &&
            pass->fields.items[*field].column == column)
            return NSP_OK;
    nsp_heap *const heap = pass->sql->task->heap;
    return NSP_PUSH(heap, &pass->fields, (nsp_pass_field){source, column, .room.heap = heap});
}

static nsp_status find_fields(nsp_pass *pass, size_t source, const nsp_places *columns,
                              nsp_places *fields)
{
    for (size_t i = 0, field = 0; i < columns->count; i++) {
        NSP_TRY(find_field(pass, source, columns->items[i], &field));
        NSP_TRY(NSP_PUSH(pass->sql->task->heap, fields, field));
    }
    return NSP_OK;
}

static nsp_status add_source(nsp_pass *pass, const nsp_mapped_table *table)
{
    nsp_heap *const heap = pass->sql->task->heap;
    const size_t place = pass->sources.count;
    NSP_TRY(NSP_PUSH(heap, &pass->sources,
                     (nsp_pass_source){table, .locator = NSP_NO_PLACE, .text.heap = heap}));
    const nsp_sql_key *const key = nsp_primary_key(table->sql);
    return key ? find_fields(pass, place, &key->columns, &pass->sources.items[place].key) : NSP_OK;
}

/* SQLite allows NULL in a primary key. */
static bool may_have_blank_nodes(const nsp_sql_table *table)
{
    const nsp_sql_key *const key = nsp_primary_key(table);
    for (size_t i = 0; key && i < key->columns.count; i++) {
        const nsp_sql_column *const column = &table->columns.items[key->columns.items[i]];
        if (!column->is_required && !column->is_rowid)
            return true;
    }
    return !key;
}

/* For rows that are met more than once, and must get the same blank node each time. */
static nsp_status locate(nsp_pass *pass, size_t place)
{
    nsp_pass_source *const source = &pass->sources.items[place];
    const nsp_sql_table *const table = source->table->sql;
    if (!may_have_blank_nodes(table))
        return NSP_OK;
    if (table->locator.length == 0)
        return nsp_sql_fail(pass->sql, NSP_ERR_UNSUPPORTED,
                            "the rows of \"%.*s\" cannot be told apart: its columns hide rowid, "
                            "_rowid_ and oid, and it has no primary key that is NOT NULL",
                            NSP_QUOTED(table->name));
    return find_field(pass, place, NSP_NO_PLACE, &source->locator);
}

static nsp_status add_parent(nsp_pass *pass, const nsp_sql_reference *reference)
{
    const size_t place = pass->sources.count;
    NSP_TRY(add_source(pass, &pass->mapping->tables[reference->parent]));
    nsp_pass_source *const parent = &pass->sources.items[place];
    if (parent->table->rowids.is_known && reference->targets.count == 1 &&
        parent->table->sql->columns.items[reference->targets.items[0]].is_rowid)
        parent->rowids = &parent->table->rowids;
    NSP_TRY(find_fields(pass, 0, &reference->columns, &parent->columns));
    NSP_TRY(find_fields(pass, place, &reference->targets, &parent->targets));
    return locate(pass, place);
}

static bool has_room_for(const nsp_pass *pass, const nsp_sql_reference *reference)
{
    const nsp_sql_key *const key = nsp_primary_key(pass->mapping->tables[reference->parent].sql);
    const size_t fields = 2 * reference->columns.count + (key ? key->columns.count : 0) + 1;
    return (pass->sources.count < MOST_SOURCES && pass->fields.count + fields < MOST_FIELDS) ||
           (!pass->has_values && pass->sources.count == 1);
}

static nsp_status choose_fields(nsp_pass *pass)
{
    const nsp_sql_table *const table = pass->table->sql;
    for (size_t i = 0, field = 0; pass->has_values && i < table->columns.count; i++)
        NSP_TRY(find_field(pass, 0, i, &field));
    NSP_TRY(add_source(pass, pass->table));
    size_t link = pass->first_link;
    while (link < table->references.count && has_room_for(pass, &table->references.items[link]))
        NSP_TRY(add_parent(pass, &table->references.items[link++]));
    const bool is_only_pass = pass->has_values && link == table->references.count;
    return is_only_pass && !pass->table->is_referenced ? NSP_OK : locate(pass, 0);
}

/* ---- SQL ----------------------------------------------------------------------------------- */

static void add_field(const nsp_pass *pass, size_t place)
{
    nsp_buffer *const out = &pass->sql->statement;
    const nsp_pass_field *const field = &pass->fields.items[place];
    const nsp_sql_table *const table = pass->sources.items[field->source].table->sql;
    if (field->column != NSP_NO_PLACE) {
        nsp_buffer_format(out, "t%zu.", field->source);
        nsp_sql_add_name(pass->sql, table->columns.items[field->column].name);
        return;
    }
    for (size_t i = 0; i < table->locator.length; i++) {
        if (table->locator.bytes[i] == '@')
            nsp_buffer_format(out, "t%zu", field->source);
        else
            nsp_buffer_add_byte(out, table->locator.bytes[i]);
    }
}

/* The parent's table, and the condition that its row meets. */
static void add_parent_source(const nsp_pass *pass, size_t place, const char *keyword)
{
    nsp_sql *const sql = pass->sql;
    const nsp_pass_source *const parent = &pass->sources.items[place];
    const nsp_sql_reference *const reference =
        &pass->table->sql->references.items[pass->first_link + place - 1];
    nsp_sql_add_source(sql, parent->table->sql);
    nsp_buffer_format(&sql->statement, " t%zu", place);
    for (size_t i = 0; i < parent->columns.count; i++) {
        const nsp_text collation =
            parent->table->sql->columns.items[reference->targets.items[i]].collation;
        nsp_sql_add(sql, i == 0 ? keyword : " AND ");
        add_field(pass, parent->targets.items[i]);
        nsp_sql_add(sql, " ");
        nsp_buffer_add(&sql->statement, reference->comparisons.items[i].before);
        add_field(pass, parent->columns.items[i]);
        nsp_buffer_add(&sql->statement, reference->comparisons.items[i].after);
        if (collation.length > 0)
            nsp_buffer_format(&sql->statement, " COLLATE %s", collation.bytes);
    }
}

/* An integer is taken for the parent's rowid, and is checked later. SQLite converts any other. */
static void add_likely_rowid(const nsp_pass *pass, size_t field)
{
    const size_t place = pass->fields.items[field].source;
    const size_t own = pass->sources.items[place].columns.items[0];
    nsp_sql_add(pass->sql, "CASE typeof(");
    add_field(pass, own);
    nsp_sql_add(pass->sql, ") WHEN 'integer' THEN ");
    add_field(pass, own);
    nsp_sql_add(pass->sql, " ELSE (SELECT ");
    add_field(pass, field);
    nsp_sql_add(pass->sql, " FROM ");
    add_parent_source(pass, place, " WHERE ");
    nsp_sql_add(pass->sql, ") END");
}

/* SQLite's own 2 MiB serve a scan, but not lookups all over a parent. */
static nsp_status size_cache(const nsp_pass *pass)
{
    for (size_t i = 1; pass->sql->dialect == NSP_SQLITE && i < pass->sources.count; i++) {
        if (!pass->sources.items[i].rowids) {
            nsp_sql_add(pass->sql, "PRAGMA cache_size = -4096");
            return nsp_sql_execute(pass->sql);
        }
    }
    return NSP_OK;
}

nsp_status nsp_pass_start(nsp_pass *pass)
{
    NSP_TRY(choose_fields(pass));
    NSP_TRY(size_cache(pass));
    nsp_sql_add(pass->sql, "SELECT ");
    for (size_t i = 0; i < pass->fields.count; i++) {
        nsp_sql_add(pass->sql, i > 0 ? ", " : "");
        if (pass->sources.items[pass->fields.items[i].source].rowids)
            add_likely_rowid(pass, i);
        else
            add_field(pass, i);
    }
    nsp_sql_add(pass->sql, " FROM ");
    nsp_sql_add_source(pass->sql, pass->table->sql);
    nsp_sql_add(pass->sql, " t0");
    for (size_t i = 1; i < pass->sources.count; i++) {
        if (!pass->sources.items[i].rowids) {
            nsp_sql_add(pass->sql, " LEFT JOIN ");
            add_parent_source(pass, i, " ON ");
        }
    }
    NSP_TRY(nsp_sql_query(pass->sql));
    if (pass->sql->row.count != pass->fields.count)
        return nsp_sql_fail(pass->sql, NSP_ERR_IO,
                            "the result has other columns than were asked for");
    return NSP_OK;
}

void nsp_pass_free(nsp_pass *pass)
{
    for (size_t i = 0; i < pass->sources.count; i++) {
        nsp_pass_source *const source = &pass->sources.items[i];
        NSP_VECTOR_FREE(&source->key);
        NSP_VECTOR_FREE(&source->columns);
        NSP_VECTOR_FREE(&source->targets);
        nsp_buffer_free(&source->text);
    }
    for (size_t i = 0; i < pass->fields.count; i++)
        nsp_buffer_free(&pass->fields.items[i].room);
    NSP_VECTOR_FREE(&pass->sources);
    NSP_VECTOR_FREE(&pass->fields);
    *pass = (nsp_pass){0};
}
