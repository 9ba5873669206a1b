/* The type that each column gets. A declaration is kept within its dialect, and else translated. */
#include "relational/export/layout.h"

enum {
    NUMBERS = 1U << NSP_SQL_INTEGER | 1U << NSP_SQL_DECIMAL | 1U << NSP_SQL_DOUBLE,
    NULLS = 1U << NSP_SQL_ANY
};

/* All of SQLite's integers and reals have 64 bits. */
static const struct {
    const char *sqlite, *postgresql;
} names[NSP_SQL_KINDS] = {[NSP_SQL_ANY] = {"", "text"},
                          [NSP_SQL_STRING] = {"TEXT", "text"},
                          [NSP_SQL_INTEGER] = {"INTEGER", "bigint"},
                          [NSP_SQL_DECIMAL] = {"NUMERIC", "numeric"},
                          [NSP_SQL_DOUBLE] = {"REAL", "double precision"},
                          [NSP_SQL_BOOLEAN] = {"BOOLEAN", "boolean"},
                          [NSP_SQL_DATE] = {"DATE", "date"},
                          [NSP_SQL_TIME] = {"TIME", "time"},
                          [NSP_SQL_TIMESTAMP] = {"TIMESTAMP", "timestamp"},
                          [NSP_SQL_BINARY] = {"BLOB", "bytea"},
                          [NSP_SQL_HEX_TEXT] = {"TEXT", "text"}};

static nsp_sql_kind common_kind(nsp_dialect target, const nsp_column_source *source)
{
    const unsigned kinds = source->kinds & ~(unsigned)NULLS;
    if (source->range != NSP_SQL_ANY || kinds == 0)
        return source->range;
    if ((kinds & (kinds - 1)) == 0)
        return (nsp_sql_kind)__builtin_ctz(kinds);
    return target == NSP_POSTGRESQL && (kinds & ~(unsigned)NUMBERS) == 0 ? NSP_SQL_DECIMAL
                                                                         : NSP_SQL_ANY;
}

static nsp_sql_kind infer_kind(nsp_dialect target, const nsp_column_source *source)
{
    const nsp_sql_kind kind = common_kind(target, source);
    return kind == NSP_SQL_INTEGER && source->has_wide_integers ? NSP_SQL_DECIMAL : kind;
}

static void spell_type(nsp_buffer *out, nsp_dialect target, const nsp_sql_column *column,
                       const nsp_column_source *source)
{
    const nsp_sql_type type = column->type;
    const bool has_modifiers = type.modifiers.length > 0;
    if (type.kind == NSP_SQL_STRING && has_modifiers)
        nsp_buffer_add_string(out, type.width > 0 && !column->is_verbatim ? "CHAR" : "VARCHAR");
    else
        nsp_buffer_add_string(out, target == NSP_SQLITE ? names[type.kind].sqlite
                                                        : names[type.kind].postgresql);
    if (type.kind == NSP_SQL_STRING || type.kind == NSP_SQL_DECIMAL)
        nsp_buffer_add(out, type.modifiers);
    if (target == NSP_POSTGRESQL && source->has_zones &&
        (type.kind == NSP_SQL_TIME || type.kind == NSP_SQL_TIMESTAMP))
        nsp_buffer_add_string(out, " with time zone");
}

/* What is written by hand is kept if the target may know it. */
static bool can_keep_declaration(nsp_dialect target, nsp_dialect dialect,
                                 const nsp_sql_column *column)
{
    if (dialect != NSP_NO_DIALECT && dialect != target)
        return false;
    return target == NSP_SQLITE || column->type.is_standard ||
           (column->type.kind == NSP_SQL_ANY && column->declaration.length > 0);
}

/* Gives the column the target's name for its type. */
static nsp_status declare(nsp_layout *layout, nsp_sql_column *column,
                          const nsp_column_source *source)
{
    nsp_buffer *const text = &layout->reader.wording.text;
    nsp_buffer_clear(text);
    spell_type(text, layout->target, column, source);
    NSP_TRY(text->status);
    column->declaration = nsp_buffer_text(text);
    NSP_TRY(nsp_arena_keep_text(&layout->tables.texts, &column->declaration));
    column->type = nsp_sql_type_of(column->declaration);
    return NSP_OK;
}

static nsp_status choose_type(nsp_layout *layout, nsp_dialect dialect, nsp_sql_column *column,
                              nsp_column_source *source)
{
    column->type = nsp_sql_type_of(column->declaration);
    source->keeps_declaration =
        source->has_declaration && can_keep_declaration(layout->target, dialect, column);
    /* SQLite takes any text for a type, and gets it in quotes. */
    if (source->keeps_declaration && layout->target == NSP_POSTGRESQL && !column->type.is_plain)
        return NSP_MALFORMED(&layout->reader, "the rdfc:type of % is not the name of an SQL type",
                             source->property);
    if (source->keeps_declaration)
        return NSP_OK;
    if (column->type.kind == NSP_SQL_ANY)
        column->type = (nsp_sql_type){.kind = infer_kind(layout->target, source)};
    return declare(layout, column, source);
}

/* PostgreSQL refuses a foreign key to a narrower number, or to a type of another family. A column
 * can follow its parent if that need not change its values. */
static bool must_follow(nsp_sql_kind child, nsp_sql_kind parent, const nsp_column_source *source)
{
    if (source->keeps_declaration || child == parent || parent == NSP_SQL_ANY)
        return false;
    if ((NUMBERS & 1U << child) && (NUMBERS & 1U << parent))
        return parent < child;
    /* Only once, or two parents could take turns for ever. */
    return !source->has_followed && (source->kinds & ~(unsigned)NULLS) == 0;
}

static nsp_status follow_parent(nsp_layout *layout, size_t table,
                                const nsp_sql_reference *reference, bool *has_changed)
{
    const nsp_sql_table *const tables = layout->tables.list.items;
    for (size_t i = 0; i < reference->columns.count; i++) {
        const size_t place = reference->columns.items[i], target = reference->targets.items[i];
        nsp_sql_column *const column = &tables[table].columns.items[place];
        nsp_column_source *const source = &layout->sources[table].columns[place];
        nsp_sql_kind kind = tables[reference->parent].columns.items[target].type.kind;
        if (kind == NSP_SQL_ANY)
            kind = infer_kind(layout->target, &layout->sources[reference->parent].columns[target]);
        if (!must_follow(column->type.kind, kind, source))
            continue;
        column->type = (nsp_sql_type){.kind = kind};
        source->has_followed = *has_changed = true;
        NSP_TRY(declare(layout, column, source));
    }
    return nsp_task_spend(layout->reader.world->task, reference->columns.count);
}

/* A column that has followed its parent may have children of its own. */
static nsp_status follow_parents(nsp_layout *layout)
{
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (size_t t = 0; t < layout->classes.count; t++) {
            const nsp_sql_table *const table = &layout->tables.list.items[t];
            for (size_t i = 0; i < table->references.count; i++)
                NSP_TRY(follow_parent(layout, t, &table->references.items[i], &has_changed));
        }
    }
    return NSP_OK;
}

static bool can_be_rowid(const nsp_sql_table *table, size_t place, const nsp_column_source *source)
{
    const nsp_sql_key *const key = nsp_primary_key(table);
    return key && key->columns.count == 1 && key->columns.items[0] == place &&
           (source->kinds & ~(1U << NSP_SQL_INTEGER)) == 0;
}

nsp_status nsp_layout_choose_types(nsp_layout *layout)
{
    for (size_t t = 0; t < layout->classes.count; t++) {
        nsp_sql_table *const table = &layout->tables.list.items[t];
        const nsp_table_source *const source = &layout->sources[t];
        for (size_t i = 0; i < table->columns.count; i++) {
            nsp_sql_column *const column = &table->columns.items[i];
            NSP_TRY(choose_type(layout, source->dialect, column, &source->columns[i]));
            column->is_rowid = can_be_rowid(table, i, &source->columns[i]);
            column->is_verbatim &= layout->target == NSP_SQLITE;
        }
    }
    return layout->target == NSP_POSTGRESQL ? follow_parents(layout) : NSP_OK;
}
