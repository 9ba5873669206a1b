#include "relational/import/rowids.h"

static nsp_status query_rowids(nsp_sql *sql, const nsp_sql_table *table, const char *function)
{
    nsp_buffer_format(&sql->statement, "SELECT %s(", function);
    nsp_sql_add_name(sql, table->columns.items[table->keys.items[0].columns.items[0]].name);
    nsp_sql_add(sql, ") FROM ");
    nsp_sql_add_table(sql, table);
    return nsp_sql_query(sql);
}

/* Gives 0 for a NULL. */
static nsp_status aggregate(nsp_sql *sql, const nsp_sql_table *table, const char *function,
                            uint64_t *result)
{
    NSP_TRY(query_rowids(sql, table, function));
    *result = 0;
    for (bool has_row = true; has_row;) {
        NSP_TRY(nsp_sql_next(sql, &has_row));
        if (has_row && sql->row.items[0].storage == NSP_STORED_INTEGER)
            *result = (uint64_t)sql->row.items[0].integer;
    }
    return NSP_OK;
}

static nsp_status set_bits(nsp_sql *sql, const nsp_sql_table *table, const nsp_rowids *rowids)
{
    NSP_TRY(query_rowids(sql, table, ""));
    for (;;) {
        bool has_row = false;
        NSP_TRY(nsp_sql_next(sql, &has_row));
        if (!has_row)
            return NSP_OK;
        const uint64_t offset = (uint64_t)sql->row.items[0].integer - rowids->first;
        if (offset <= rowids->span) /* unless the file is damaged */
            nsp_bit_set(rowids->bits, (size_t)offset);
    }
}

nsp_status nsp_rowids_read(nsp_sql *sql, const nsp_sql_table *table, nsp_arena *arena,
                           size_t *budget, nsp_rowids *rowids)
{
    const nsp_sql_key *const key = nsp_primary_key(table);
    if (!key || !table->columns.items[key->columns.items[0]].is_rowid)
        return NSP_OK;
    uint64_t count = 0;
    uint64_t last = 0;
    NSP_TRY(aggregate(sql, table, "count", &count));
    NSP_TRY(aggregate(sql, table, "min", &rowids->first));
    NSP_TRY(aggregate(sql, table, "max", &last));
    rowids->span = last - rowids->first;
    rowids->is_known = count > 0 && rowids->span == count - 1;
    if (rowids->is_known || rowids->span / 8 >= *budget)
        return NSP_OK;
    *budget -= (size_t)rowids->span / 8;
    rowids->bits = NSP_ARENA_NEW(arena, nsp_word, nsp_words_for((size_t)rowids->span + 1));
    rowids->is_known = rowids->bits != NULL;
    return rowids->bits ? set_bits(sql, table, rowids) : NSP_ERR_NO_MEMORY;
}
