#include "relational/import/mapping.h"

#include "base/iri.h"
#include "base/utf8.h"
#include "query/expr/moment.h"

/* ---- Parts of IRIs ------------------------------------------------------------------------- */

static bool is_ucschar(uint32_t c)
{
    if (c > 0xFFFF)
        return (c & 0xFFFF) <= 0xFFFD && (c < 0xE0000 || (c >= 0xE1000 && c < 0xF0000));
    return (c >= 0xA0 && c <= 0xD7FF) || (c >= 0xF900 && c <= 0xFDCF) ||
           (c >= 0xFDF0 && c <= 0xFFEF);
}

void nsp_add_iri_safe(nsp_buffer *out, nsp_text text)
{
    size_t start = 0;
    for (size_t at = 0, length = 0; at < text.length; at += length) {
        length = 1;
        if (nsp_iri_is_unreserved(text.bytes[at]))
            continue;
        uint32_t c = 0;
        const size_t decoded = nsp_utf8_decode(text.bytes + at, text.length - at, &c);
        if (decoded > 0 && is_ucschar(c)) {
            length = decoded;
            continue;
        }
        nsp_buffer_add(out, nsp_text_slice(text, start, at));
        nsp_iri_add_escape(out, text.bytes[at]);
        start = at + 1;
    }
    nsp_buffer_add(out, nsp_text_slice(text, start, text.length));
}

void nsp_add_columns_iri(nsp_buffer *out, const nsp_mapped_table *table, const char *word,
                         const nsp_places *columns)
{
    nsp_buffer_add(out, table->class_.value);
    nsp_buffer_add_byte(out, '#');
    nsp_buffer_add_string(out, word);
    for (size_t i = 0; i < columns->count; i++) {
        if (i > 0)
            nsp_buffer_add_byte(out, ';');
        nsp_buffer_add(out, table->columns[columns->items[i]].encoded_name);
    }
}

static bool could_be_number(nsp_text text)
{
    static const char *const words[] = {"true", "false", "INF", "-INF"};
    for (size_t i = 0; i < NSP_COUNT_OF(words); i++)
        if (nsp_text_equal(text, nsp_text_of(words[i])))
            return true;
    return text.length > 0 && strspn(text.bytes, "-0123456789.E") == text.length;
}

static bool needs_quotes(const nsp_sql_column *column, nsp_sql_literal literal)
{
    nsp_moment moment;
    if (literal.kind != NSP_SQL_STRING)
        return column->is_mixed && literal.kind == NSP_SQL_BINARY;
    return (column->is_mixed && could_be_number(literal.text)) ||
           (column->type.kind == NSP_SQL_TIMESTAMP &&
            nsp_moment_parse(literal.text, true, &moment));
}

void nsp_add_key_part(nsp_buffer *out, const nsp_mapped_table *table, size_t column,
                      const nsp_sql_value *value, nsp_sql_literal literal)
{
    const bool is_quoted = needs_quotes(&table->sql->columns.items[column], literal);
    nsp_buffer_add(out, table->columns[column].encoded_name);
    nsp_buffer_add_byte(out, '=');
    if (is_quoted)
        nsp_buffer_add_string(out, literal.kind == NSP_SQL_BINARY ? "x'" : "'");
    nsp_add_iri_safe(out, literal.kind == NSP_SQL_HEX_TEXT ? value->bytes : literal.text);
    if (is_quoted)
        nsp_buffer_add_byte(out, '\'');
}

/* ---- Tables -------------------------------------------------------------------------------- */

static nsp_status keep_text(nsp_arena *arena, nsp_buffer *text, nsp_text *kept)
{
    NSP_TRY(text->status);
    *kept = nsp_buffer_text(text);
    text->length = 0;
    return nsp_arena_keep_text(arena, kept);
}

nsp_status nsp_keep_node(nsp_arena *arena, nsp_buffer *text, nsp_term_kind kind, nsp_term *term)
{
    *term = (nsp_term){kind, {"", 0}, {"", 0}, {"", 0}};
    return keep_text(arena, text, &term->value);
}

static nsp_status map_link(nsp_arena *arena, nsp_buffer *text, nsp_mapped_table *table,
                           size_t place)
{
    const nsp_sql_reference *const references = table->sql->references.items;
    nsp_mapped_link *const link = &table->links[place];
    for (size_t i = 0; i < place; i++) {
        if (nsp_places_equal(&references[i].columns, &references[place].columns)) {
            table->links[i].has_twin = link->has_twin = true;
            link->twins_before++;
        }
    }
    nsp_add_columns_iri(text, table, "ref-", &references[place].columns);
    return nsp_keep_node(arena, text, NSP_IRI, &link->property);
}

/* A column "ref-x" would share the property of a foreign key on x, so its hyphen is encoded. */
static nsp_status map_column(nsp_arena *arena, nsp_buffer *text, nsp_mapped_table *table,
                             size_t place)
{
    nsp_mapped_column *const column = &table->columns[place];
    const nsp_text name = column->encoded_name;
    nsp_add_columns_iri(text, table, "", &(nsp_places){&place, 1, 1});
    for (size_t i = 0; i < table->sql->references.count; i++) {
        if (nsp_text_equal(nsp_buffer_text(text), table->links[i].property.value)) {
            text->length -= name.length;
            nsp_buffer_format(text, "ref%%2D%s", name.bytes + strlen("ref-"));
        }
    }
    return nsp_keep_node(arena, text, NSP_IRI, &column->property);
}

static nsp_status map_table(nsp_arena *arena, nsp_buffer *text, nsp_mapping *mapping,
                            nsp_mapped_table *table)
{
    const nsp_sql_table *const sql = table->sql;
    table->columns = NSP_ARENA_NEW(arena, nsp_mapped_column, sql->columns.count);
    table->links = NSP_ARENA_NEW(arena, nsp_mapped_link, sql->references.count);
    if (!table->columns || !table->links)
        return NSP_ERR_NO_MEMORY;
    nsp_buffer_add(text, mapping->space);
    nsp_add_iri_safe(text, sql->schema);
    nsp_buffer_add_string(text, sql->schema.length > 0 ? "/" : "");
    nsp_add_iri_safe(text, sql->name);
    NSP_TRY(nsp_keep_node(arena, text, NSP_IRI, &table->class_));
    for (size_t i = 0; i < sql->columns.count; i++) {
        nsp_add_iri_safe(text, sql->columns.items[i].name);
        NSP_TRY(keep_text(arena, text, &table->columns[i].encoded_name));
    }
    for (size_t i = 0; i < sql->references.count; i++) {
        mapping->tables[sql->references.items[i].parent].is_referenced = true;
        NSP_TRY(map_link(arena, text, table, i));
    }
    for (size_t i = 0; i < sql->columns.count; i++)
        NSP_TRY(map_column(arena, text, table, i));
    return NSP_OK;
}

nsp_status nsp_map_tables(nsp_sql_tables *tables, nsp_mapping *mapping)
{
    mapping->tables = NSP_ARENA_NEW(&tables->texts, nsp_mapped_table, tables->list.count);
    if (!mapping->tables)
        return NSP_ERR_NO_MEMORY;
    mapping->count = tables->list.count;
    nsp_buffer text = {.heap = tables->texts.heap};
    nsp_status status = NSP_OK;
    for (size_t i = 0; status == NSP_OK && i < mapping->count; i++) {
        mapping->tables[i].sql = &tables->list.items[i];
        status = map_table(&tables->texts, &text, mapping, &mapping->tables[i]);
    }
    nsp_buffer_free(&text);
    return status;
}
