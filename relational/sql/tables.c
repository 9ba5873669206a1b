#include "relational/sql/tables.h"

void nsp_sql_reference_free(nsp_sql_reference *reference)
{
    NSP_VECTOR_FREE(&reference->columns);
    NSP_VECTOR_FREE(&reference->targets);
    NSP_VECTOR_FREE(&reference->comparisons);
}

static void free_table(nsp_sql_table *table)
{
    for (size_t i = 0; i < table->keys.count; i++)
        NSP_VECTOR_FREE(&table->keys.items[i].columns);
    for (size_t i = 0; i < table->references.count; i++)
        nsp_sql_reference_free(&table->references.items[i]);
    NSP_VECTOR_FREE(&table->columns);
    NSP_VECTOR_FREE(&table->keys);
    NSP_VECTOR_FREE(&table->references);
}

void nsp_sql_tables_free(nsp_sql_tables *tables)
{
    for (size_t i = 0; i < tables->list.count; i++)
        free_table(&tables->list.items[i]);
    NSP_VECTOR_FREE(&tables->list);
    nsp_arena_free(&tables->texts);
}

size_t nsp_find_table(const nsp_sql_tables *tables, nsp_text schema, nsp_text name)
{
    size_t found = NSP_NO_PLACE;
    for (size_t i = 0; i < tables->list.count; i++) {
        const nsp_sql_table *const table = &tables->list.items[i];
        if (!nsp_text_equal_ignoring_case(table->name, name) ||
            !nsp_text_equal(table->schema, schema))
            continue;
        if (nsp_text_equal(table->name, name))
            return i;
        found = i;
    }
    return found;
}

size_t nsp_find_column(const nsp_sql_table *table, nsp_text name)
{
    size_t found = NSP_NO_PLACE;
    for (size_t i = 0; i < table->columns.count; i++) {
        if (nsp_text_equal(table->columns.items[i].name, name))
            return i;
        if (nsp_text_equal_ignoring_case(table->columns.items[i].name, name))
            found = i;
    }
    return found;
}

bool nsp_places_equal(const nsp_places *a, const nsp_places *b)
{
    return a->count == b->count &&
           (a->count == 0 || memcmp(a->items, b->items, a->count * sizeof *a->items) == 0);
}

bool nsp_places_cover(const nsp_places *whole, const nsp_places *part)
{
    for (size_t i = 0; i < part->count; i++) {
        size_t at = 0;
        while (at < whole->count && whole->items[at] != part->items[i])
            at++;
        if (at == whole->count)
            return false;
    }
    return true;
}

const nsp_sql_key *nsp_find_key(const nsp_sql_table *table, const nsp_places *columns)
{
    for (size_t i = 0; i < table->keys.count; i++) {
        const nsp_sql_key *const key = &table->keys.items[i];
        if (nsp_places_cover(&key->columns, columns) && nsp_places_cover(columns, &key->columns))
            return key;
    }
    return NULL;
}

nsp_status nsp_add_key(nsp_heap *heap, nsp_sql_table *table, const nsp_places *columns,
                       bool is_primary)
{
    NSP_TRY(NSP_PUSH(heap, &table->keys, (nsp_sql_key){.is_primary = is_primary}));
    nsp_places *const copy = &table->keys.items[table->keys.count - 1].columns;
    for (size_t i = 0; i < columns->count; i++)
        NSP_TRY(NSP_PUSH(heap, copy, columns->items[i]));
    return NSP_OK;
}
