/* The triples of a row. Nothing is allocated once the buffers have grown to the longest values. */
#include "base/term.h"
#include "relational/import/pass.h"

static const nsp_term rdf_type = {
    NSP_IRI, {NSP_RDF "type", sizeof(NSP_RDF "type") - 1}, {"", 0}, {"", 0}};

static nsp_status read_fields(nsp_pass *pass)
{
    static const nsp_sql_column locator;
    for (size_t i = 0; i < pass->fields.count; i++) {
        nsp_pass_field *const field = &pass->fields.items[i];
        const nsp_sql_table *const table = pass->sources.items[field->source].table->sql;
        const nsp_sql_column *const column =
            field->column == NSP_NO_PLACE ? &locator : &table->columns.items[field->column];
        field->literal =
            nsp_literal_of(pass->sql->dialect, column, &pass->sql->row.items[i], &field->room);
        NSP_TRY(field->room.status);
    }
    return NSP_OK;
}

static bool has_null(const nsp_pass *pass, const nsp_places *fields)
{
    for (size_t i = 0; i < fields->count; i++)
        if (pass->fields.items[fields->items[i]].literal.kind == NSP_SQL_ANY)
            return true;
    return false;
}

/* ---- Nodes --------------------------------------------------------------------------------- */

static void spell_iri(const nsp_pass *pass, nsp_pass_source *source)
{
    nsp_buffer_add(&source->text, source->table->class_.value);
    for (size_t i = 0; i < source->key.count; i++) {
        const size_t place = source->key.items[i];
        const nsp_pass_field *const field = &pass->fields.items[place];
        nsp_buffer_add_byte(&source->text, i == 0 ? '/' : ';');
        nsp_add_key_part(&source->text, source->table, field->column, &pass->sql->row.items[place],
                         field->literal);
    }
}

static void spell_label(const nsp_pass *pass, nsp_pass_source *source)
{
    nsp_buffer *const out = &source->text;
    nsp_buffer_add(out, pass->mapping->blank_scope);
    nsp_buffer_add_string(out, "_t");
    nsp_add_integer(out, source->table - pass->mapping->tables + 1);
    nsp_buffer_add_byte(out, 'r');
    if (source->locator == NSP_NO_PLACE) {
        nsp_add_integer(out, (int64_t)pass->rows);
        return;
    }
    /* A rowid, or a place such as (0,1). */
    const nsp_text locator = pass->fields.items[source->locator].literal.text;
    for (size_t i = 0; i < locator.length; i++)
        nsp_buffer_add_byte(out, (char)(nsp_is_digit(locator.bytes[i]) ? locator.bytes[i] : '_'));
}

static nsp_status name_row(const nsp_pass *pass, nsp_pass_source *source)
{
    const bool has_iri = source->key.count > 0 && !has_null(pass, &source->key);
    source->text.length = 0;
    if (has_iri)
        spell_iri(pass, source);
    else
        spell_label(pass, source);
    source->node =
        (nsp_term){has_iri ? NSP_IRI : NSP_BLANK, nsp_buffer_text(&source->text), {"", 0}, {"", 0}};
    return source->text.status;
}

/* ---- Triples ------------------------------------------------------------------------------- */

static void add(const nsp_pass *pass, nsp_mapped_triples *triples, const nsp_term *predicate,
                const nsp_term *object)
{
    triples->items[triples->count++] =
        (nsp_mapped_triple){{&pass->sources.items[0].node, predicate, object}};
}

static void add_values(nsp_pass *pass, nsp_mapped_triples *triples)
{
    add(pass, triples, &rdf_type, &pass->table->class_);
    for (size_t i = 0; i < pass->table->sql->columns.count; i++) {
        nsp_pass_field *const field = &pass->fields.items[i];
        nsp_mapped_column *const column = &pass->table->columns[i];
        column->kinds_seen |= 1U << field->literal.kind;
        if (field->literal.kind != NSP_SQL_ANY) {
            field->term = nsp_term_of_literal(field->literal);
            add(pass, triples, &column->property, &field->term);
        }
    }
}

static bool has_same_literals(const nsp_pass *pass, const nsp_pass_source *parent)
{
    for (size_t i = 0; i < parent->columns.count; i++) {
        const nsp_sql_literal own = pass->fields.items[parent->columns.items[i]].literal;
        const nsp_sql_literal target = pass->fields.items[parent->targets.items[i]].literal;
        if (own.kind != target.kind || !nsp_text_equal(own.text, target.text))
            return false;
    }
    return true;
}

static bool is_found(const nsp_pass *pass, const nsp_pass_source *parent)
{
    const nsp_sql_value *const target = &pass->sql->row.items[parent->targets.items[0]];
    return target->storage != NSP_STORED_NULL &&
           (!parent->rowids || nsp_rowids_contain(parent->rowids, target->integer));
}

static nsp_status add_link(const nsp_pass *pass, nsp_mapped_triples *triples,
                           nsp_pass_source *parent, nsp_mapped_link *link)
{
    if (!is_found(pass, parent)) {
        link->is_dangling |= !has_null(pass, &parent->columns);
        return NSP_OK;
    }
    link->is_coerced |= !has_same_literals(pass, parent);
    add(pass, triples, &link->property, &parent->node);
    return name_row(pass, parent);
}

nsp_status nsp_pass_next(nsp_pass *pass, nsp_mapped_triples *triples, bool *has_row)
{
    NSP_TRY(nsp_sql_next(pass->sql, has_row));
    if (!*has_row)
        return NSP_OK;
    pass->rows++;
    NSP_TRY(NSP_RESERVE(pass->sql->task->heap, triples, pass->fields.count + pass->sources.count));
    NSP_TRY(read_fields(pass));
    NSP_TRY(name_row(pass, &pass->sources.items[0]));
    if (pass->has_values)
        add_values(pass, triples);
    for (size_t i = 1; i < pass->sources.count; i++)
        NSP_TRY(add_link(pass, triples, &pass->sources.items[i],
                         &pass->table->links[pass->first_link + i - 1]));
    return NSP_OK;
}
