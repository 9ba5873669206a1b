#include "relational/export/layout.h"

#include "base/sort.h"
#include "relational/export/values.h"
#include "relational/vocabulary.h"

enum { LONGEST_POSTGRESQL_NAME = 63 };

/* ---- Single values ------------------------------------------------------------------------- */

static nsp_status get_term(nsp_layout *layout, nsp_id id, nsp_term *term)
{
    return nsp_terms_get(&layout->reader.world->terms, id, &layout->reader.wording.scratch, term);
}

/* Keeps what has been put into the wording's text, which will be a part of a statement. */
static nsp_status keep_text(nsp_layout *layout, nsp_id node, nsp_text *text)
{
    nsp_buffer *const made = &layout->reader.wording.text;
    NSP_TRY(made->status);
    *text = nsp_buffer_text(made);
    if (memchr(text->bytes, '\0', text->length))
        return NSP_MALFORMED(&layout->reader, "the name or the type of % has a NUL", node);
    return nsp_arena_keep_text(&layout->tables.texts, text);
}

/* `text->bytes` is NULL if there is none. */
static nsp_status read_text(nsp_layout *layout, nsp_id node, const char *iri, nsp_text *text)
{
    nsp_buffer *const made = &layout->reader.wording.text;
    nsp_id value = NSP_NO_ID;
    nsp_term term;
    *text = (nsp_text){0};
    NSP_TRY(nsp_read_value(&layout->reader, node, iri, &value));
    if (value == NSP_NO_ID)
        return NSP_OK;
    NSP_TRY(get_term(layout, value, &term));
    nsp_buffer_clear(made);
    const nsp_sql_kind kind = nsp_sql_kind_of(term.datatype);
    if (term.kind == NSP_LITERAL && kind == NSP_SQL_STRING)
        nsp_buffer_add(made, term.value);
    else if (kind != NSP_SQL_HEX_TEXT || !nsp_add_unhexed(made, term.value))
        return NSP_MALFORMED(&layout->reader, "expected a string as the % of %, found %",
                             nsp_world_find(layout->reader.world, iri), node, value);
    return keep_text(layout, node, text);
}

static nsp_status name_after_iri(nsp_layout *layout, nsp_id node, nsp_text *name)
{
    nsp_buffer *const made = &layout->reader.wording.text;
    nsp_term term;
    NSP_TRY(get_term(layout, node, &term));
    const nsp_text iri = term.value;
    size_t at = iri.length;
    while (at > 0 && !strchr("#/:", iri.bytes[at - 1]))
        at--;
    if (term.kind != NSP_IRI || at == iri.length)
        return NSP_MALFORMED(&layout->reader, "% needs an rdfc:name", node);
    for (nsp_buffer_clear(made); at < iri.length; at++) {
        if (iri.bytes[at] == '%' && iri.length - at > 2 &&
            nsp_add_unhexed(made, nsp_text_slice(iri, at + 1, at + 3)))
            at += 2;
        else
            nsp_buffer_add_byte(made, iri.bytes[at]);
    }
    return keep_text(layout, node, name);
}

/* PostgreSQL would cut it short. */
static nsp_status check_length(nsp_layout *layout, nsp_id node, nsp_text name)
{
    if (layout->target != NSP_POSTGRESQL || name.length <= LONGEST_POSTGRESQL_NAME)
        return NSP_OK;
    return nsp_schema_fault(&layout->reader, NSP_ERR_UNSUPPORTED,
                            "the name of % is longer than PostgreSQL's 63 bytes", &node);
}

static nsp_status read_name(nsp_layout *layout, nsp_id node, nsp_text *name)
{
    NSP_TRY(read_text(layout, node, NSP_RDFC "name", name));
    if (!name->bytes)
        NSP_TRY(name_after_iri(layout, node, name));
    return check_length(layout, node, *name);
}

/* For the names of two nodes, which differ in case at most. */
static nsp_status tell_apart(nsp_layout *layout, nsp_text one, nsp_text other,
                             const nsp_id nodes[2])
{
    if (nsp_text_equal(one, other))
        return nsp_schema_fault(&layout->reader, NSP_ERR_SYNTAX, "% and % have the same name",
                                nodes);
    if (layout->target != NSP_SQLITE)
        return NSP_OK;
    return nsp_schema_fault(&layout->reader, NSP_ERR_UNSUPPORTED,
                            "the names of % and % differ only in case, which SQLite ignores",
                            nodes);
}

/* ---- Columns ------------------------------------------------------------------------------- */

nsp_status nsp_layout_position(nsp_layout *layout, nsp_id node, nsp_id *position)
{
    nsp_id value = NSP_NO_ID;
    nsp_term term;
    nsp_decimal number;
    *position = NSP_NO_POSITION_GIVEN;
    NSP_TRY(nsp_read_value(&layout->reader, node, NSP_RDFC "position", &value));
    if (value == NSP_NO_ID)
        return NSP_OK;
    NSP_TRY(get_term(layout, value, &term));
    if (nsp_sql_kind_of(term.datatype) != NSP_SQL_INTEGER ||
        !nsp_decimal_parse(term.value, &number) || number.is_wide || number.scale > 0 ||
        number.units < 1 || number.units >= NSP_NO_POSITION_GIVEN)
        return NSP_MALFORMED(&layout->reader,
                             "expected a whole number from 1 as the rdfc:position of %, found %",
                             node, value);
    *position = (nsp_id)number.units;
    return NSP_OK;
}

/* Makes arcs from each column's position to its property. */
static nsp_status order_columns(nsp_layout *layout, nsp_id class_, nsp_arcs *order)
{
    nsp_world *const world = layout->reader.world;
    const nsp_id_vector *const values = &layout->reader.values;
    const nsp_role column = nsp_forwards(nsp_world_find(world, NSP_RDFC "column"));
    NSP_TRY(nsp_world_values(world, class_, column, &layout->reader.values));
    order->count = 0;
    for (size_t i = 0; i < values->count; i++) {
        if (nsp_terms_kind(&world->terms, values->items[i]) != NSP_IRI)
            return NSP_MALFORMED(&layout->reader, "expected a property as a column of %, found %",
                                 class_, values->items[i]);
        NSP_TRY(NSP_PUSH(world->task->heap, order, (nsp_arc){.to = values->items[i]}));
    }
    for (size_t i = 0; i < order->count; i++)
        NSP_TRY(nsp_layout_position(layout, order->items[i].to, &order->items[i].from));
    return nsp_arcs_settle(world->task, order);
}

static nsp_status read_range(nsp_layout *layout, nsp_column_source *source)
{
    nsp_id_vector *const ranges = &layout->reader.values;
    NSP_TRY(nsp_world_values(layout->reader.world, source->property, nsp_forwards(NSP_ID_RANGE),
                             ranges));
    for (size_t i = 0; i < ranges->count && source->range == NSP_SQL_ANY; i++) {
        nsp_term range;
        NSP_TRY(get_term(layout, ranges->items[i], &range));
        source->range = range.kind == NSP_IRI ? nsp_sql_kind_of(range.value) : NSP_SQL_ANY;
    }
    return NSP_OK;
}

/* Adds the table's next column. */
static nsp_status read_column(nsp_layout *layout, nsp_sql_table *table, nsp_column_source *sources)
{
    nsp_column_source *const source = &sources[table->columns.count];
    const nsp_id property = source->property;
    nsp_sql_column column = {0};
    NSP_TRY(read_name(layout, property, &column.name));
    const size_t other = nsp_find_column(table, column.name);
    if (other != NSP_NO_PLACE)
        NSP_TRY(tell_apart(layout, table->columns.items[other].name, column.name,
                           (const nsp_id[]){sources[other].property, property}));
    NSP_TRY(read_text(layout, property, NSP_RDFC "type", &column.declaration));
    source->has_declaration = column.declaration.bytes != NULL;
    NSP_TRY(read_text(layout, property, NSP_RDFC "collation", &column.collation));
    NSP_TRY(nsp_read_flag(&layout->reader, property, NSP_RDFC "verbatim", &column.is_verbatim));
    NSP_TRY(read_range(layout, source));
    return NSP_PUSH(layout->tables.texts.heap, &table->columns, column);
}

/* ---- Tables -------------------------------------------------------------------------------- */

static nsp_status read_dialect(nsp_layout *layout, nsp_table_source *source)
{
    nsp_text name;
    NSP_TRY(read_text(layout, source->class_, NSP_RDFC "dialect", &name));
    for (nsp_dialect dialect = NSP_SQLITE; dialect <= NSP_POSTGRESQL; dialect++)
        if (nsp_text_equal(name, nsp_text_of(nsp_dialect_name(dialect))))
            source->dialect = dialect;
    if (name.bytes && source->dialect == NSP_NO_DIALECT)
        return NSP_MALFORMED(&layout->reader,
                             "expected \"sqlite\" or \"postgresql\" as the rdfc:dialect of %",
                             source->class_);
    return NSP_OK;
}

/* SQLite has no schemas, so there one becomes a part of the name. */
static nsp_status name_table(nsp_layout *layout, nsp_id class_, nsp_sql_table *table)
{
    NSP_TRY(read_name(layout, class_, &table->name));
    NSP_TRY(read_text(layout, class_, NSP_RDFC "schema", &table->schema));
    NSP_TRY(check_length(layout, class_, table->schema));
    if (layout->target == NSP_SQLITE && table->schema.length > 0) {
        nsp_buffer_clear(&layout->reader.wording.text);
        nsp_buffer_format(&layout->reader.wording.text, "%s.%s", table->schema.bytes,
                          table->name.bytes);
        table->schema.length = 0;
        NSP_TRY(keep_text(layout, class_, &table->name));
    }
    const size_t other = nsp_find_table(&layout->tables, table->schema, table->name);
    if (other == NSP_NO_PLACE)
        return NSP_OK;
    return tell_apart(layout, layout->tables.list.items[other].name, table->name,
                      (const nsp_id[]){layout->sources[other].class_, class_});
}

static nsp_status read_table(nsp_layout *layout, nsp_table_source *source, nsp_arcs *order)
{
    nsp_sql_table named = {0};
    NSP_TRY(read_dialect(layout, source));
    NSP_TRY(name_table(layout, source->class_, &named));
    NSP_TRY(NSP_PUSH(layout->tables.texts.heap, &layout->tables.list, named));
    nsp_sql_table *const table = &layout->tables.list.items[layout->tables.list.count - 1];
    NSP_TRY(order_columns(layout, source->class_, order));
    if (order->count == 0 && layout->target == NSP_SQLITE)
        return nsp_schema_fault(&layout->reader, NSP_ERR_UNSUPPORTED,
                                "% has no columns, and SQLite has no such tables", &source->class_);
    source->columns = NSP_ARENA_NEW(&layout->tables.texts, nsp_column_source, order->count);
    if (!source->columns)
        return NSP_ERR_NO_MEMORY;
    for (size_t i = 0; i < order->count; i++) {
        source->columns[i].property = order->items[i].to;
        NSP_TRY(nsp_task_spend(layout->reader.world->task, 1 + i));
        NSP_TRY(read_column(layout, table, source->columns));
    }
    return NSP_OK;
}

/* PostgreSQL has tables without columns, which only their dialect shows. */
static nsp_status find_classes(nsp_layout *layout)
{
    static const char *const marks[] = {NSP_RDFC "column", NSP_RDFC "dialect"};
    nsp_world *const world = layout->reader.world;
    for (size_t i = 0; i < NSP_COUNT_OF(marks); i++) {
        const nsp_concept marked = {.role = nsp_forwards(nsp_world_find(world, marks[i]))};
        NSP_TRY(nsp_world_members(world, marked, &layout->reader.values));
        NSP_TRY(nsp_ids_append(world->task->heap, &layout->classes,
                               nsp_ids_of(&layout->reader.values)));
    }
    if (layout->classes.count == 0)
        return nsp_fail(world->task, NSP_ERR_NOT_FOUND,
                        "the graph describes no table: no class has an rdfc:column, as those from "
                        "import do without --data-only");
    return nsp_sort_distinct(world->task, layout->classes.items, &layout->classes.count);
}

nsp_status nsp_layout_read(nsp_layout *layout, nsp_world *world, nsp_dialect target)
{
    *layout = (nsp_layout){.target = target, .tables.texts.heap = world->task->heap};
    NSP_TRY(nsp_schema_reader_init(&layout->reader, world, &layout->tables.texts));
    NSP_TRY(find_classes(layout));
    layout->sources = NSP_ARENA_NEW(&layout->tables.texts, nsp_table_source, layout->classes.count);
    nsp_arcs order = {0};
    nsp_status status = layout->sources ? NSP_OK : NSP_ERR_NO_MEMORY;
    for (size_t i = 0; status == NSP_OK && i < layout->classes.count; i++) {
        layout->sources[i].class_ = layout->classes.items[i];
        status = read_table(layout, &layout->sources[i], &order);
    }
    NSP_VECTOR_FREE(&order);
    return status;
}

void nsp_layout_free(nsp_layout *layout)
{
    for (size_t i = 0; i < layout->tables.list.count; i++) {
        NSP_VECTOR_FREE(&layout->sources[i].rows);
        NSP_VECTOR_FREE(&layout->sources[i].links);
    }
    NSP_VECTOR_FREE(&layout->classes);
    nsp_schema_reader_free(&layout->reader);
    nsp_sql_tables_free(&layout->tables);
}
