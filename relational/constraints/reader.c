#include "relational/constraints/reader.h"

#include "base/term.h"

nsp_status nsp_schema_reader_init(nsp_schema_reader *reader, nsp_world *world, nsp_arena *arena)
{
    *reader = (nsp_schema_reader){.world = world, .arena = arena};
    return nsp_wording_init(&reader->wording, world);
}

void nsp_schema_reader_free(nsp_schema_reader *reader)
{
    NSP_VECTOR_FREE(&reader->statements);
    NSP_VECTOR_FREE(&reader->special_steps);
    NSP_VECTOR_FREE(&reader->values);
    NSP_VECTOR_FREE(&reader->sequence);
    nsp_wording_free(&reader->wording);
}

nsp_status nsp_schema_fault(nsp_schema_reader *reader, nsp_status status, const char *format,
                            const nsp_id *terms)
{
    nsp_wording *const wording = &reader->wording;
    nsp_buffer_clear(&wording->text);
    if (reader->topic != NSP_NO_ID)
        NSP_SAY(wording,
                status == NSP_ERR_SYNTAX ? "malformed % of %: " : "% of %: ", reader->topic,
                reader->subject);
    nsp_word_terms(wording, format, terms);
    return nsp_fail(reader->world->task, status, "%s", nsp_buffer_text(&wording->text).bytes);
}

/* ---- Single values ------------------------------------------------------------------------- */

nsp_status nsp_read_value(nsp_schema_reader *reader, nsp_id node, const char *iri, nsp_id *value)
{
    const nsp_id property = nsp_world_find(reader->world, iri);
    const nsp_id_vector *const values = &reader->values;
    NSP_TRY(nsp_world_values(reader->world, node, nsp_forwards(property), &reader->values));
    if (values->count > 1)
        return NSP_MALFORMED(reader, "% has more than one %: % and %", node, property,
                             values->items[0], values->items[1]);
    *value = values->count > 0 ? values->items[0] : NSP_NO_ID;
    return NSP_OK;
}

nsp_status nsp_read_flag(nsp_schema_reader *reader, nsp_id node, const char *iri, bool *flag)
{
    nsp_id value = NSP_NO_ID;
    nsp_term term;
    NSP_TRY(nsp_read_value(reader, node, iri, &value));
    NSP_TRY(nsp_terms_get(&reader->world->terms, value, &reader->wording.scratch, &term));
    const bool is_boolean = nsp_boolean_parse(term.value, flag) &&
                            nsp_text_equal(term.datatype, NSP_TEXT(NSP_XSD "boolean"));
    if (value == NSP_NO_ID || is_boolean)
        return NSP_OK;
    return NSP_MALFORMED(reader, "expected true or false after %, found %",
                         nsp_world_find(reader->world, iri), value);
}

/* ---- Sequences ----------------------------------------------------------------------------- */

/* Leaves the sequence empty if `head` is no list. */
static nsp_status gather_list(nsp_schema_reader *reader, nsp_id head)
{
    const nsp_id nil = nsp_world_find(reader->world, NSP_RDF "nil");
    nsp_id_vector *const members = &reader->sequence;
    nsp_id landmark = head; /* moves on at each power of two, so that a cycle comes to it */
    for (nsp_id cell = head, rest = NSP_NO_ID; cell != nil; cell = rest) {
        nsp_id first = NSP_NO_ID;
        NSP_TRY(nsp_read_value(reader, cell, NSP_RDF "first", &first));
        NSP_TRY(nsp_read_value(reader, cell, NSP_RDF "rest", &rest));
        if (cell == head && first == NSP_NO_ID && rest == NSP_NO_ID)
            return NSP_OK;
        if (first == NSP_NO_ID || rest == NSP_NO_ID)
            return NSP_MALFORMED(reader,
                                 "a list breaks off at %, which lacks rdf:first or rdf:rest", cell);
        if (rest == landmark)
            return NSP_MALFORMED(reader, "a list runs in a circle through %", rest);
        NSP_TRY(NSP_PUSH(reader->world->task->heap, members, first));
        if ((members->count & (members->count - 1)) == 0)
            landmark = rest;
    }
    return NSP_OK;
}

/* The n of rdf:_n, and 0 for another predicate. What only looks like it gets a number past any
 * count. */
static nsp_id membership_number(nsp_text iri)
{
    const nsp_text start = NSP_TEXT(NSP_RDF "_");
    if (!nsp_text_starts_with(iri, start))
        return nsp_text_equal(iri, NSP_TEXT(NSP_RDF "li")) ? UINT32_MAX : 0;
    uint64_t number = 0;
    for (size_t i = start.length; i < iri.length; i++) {
        number = 10 * number + (uint64_t)(iri.bytes[i] - '0');
        if (!nsp_is_digit(iri.bytes[i]) || number == 0 || number > UINT32_MAX)
            return UINT32_MAX;
    }
    return number > 0 ? (nsp_id)number : UINT32_MAX;
}

/* Leaves in the statements an arc from each member's number to the member. */
static nsp_status find_numbered(nsp_schema_reader *reader, nsp_id node)
{
    nsp_arcs *const arcs = &reader->statements;
    NSP_TRY(nsp_world_about(reader->world, node, arcs));
    size_t kept = 0;
    for (size_t i = 0; i < arcs->count; i++) {
        nsp_term predicate;
        NSP_TRY(nsp_terms_get(&reader->world->terms, arcs->items[i].from, &reader->wording.scratch,
                              &predicate));
        arcs->items[kept] = (nsp_arc){membership_number(predicate.value), arcs->items[i].to};
        kept += arcs->items[kept].from > 0;
    }
    arcs->count = kept;
    return nsp_arcs_settle(reader->world->task, arcs);
}

static nsp_status gather_container(nsp_schema_reader *reader, nsp_id node)
{
    const nsp_arcs *const numbered = &reader->statements;
    NSP_TRY(find_numbered(reader, node));
    if (numbered->count > 0 && reader->sequence.count > 0)
        return NSP_MALFORMED(reader, "% is both a list and a container", node);
    for (size_t i = 0; i < numbered->count; i++) {
        if (numbered->items[i].from != i + 1)
            return NSP_MALFORMED(
                reader, "% must number its members from rdf:_1, with no gap and no repeat", node);
        NSP_TRY(NSP_PUSH(reader->world->task->heap, &reader->sequence, numbered->items[i].to));
    }
    return NSP_OK;
}

nsp_status nsp_read_sequence(nsp_schema_reader *reader, nsp_id node, nsp_ids *members,
                             bool *is_sequence)
{
    reader->sequence.count = 0;
    NSP_TRY(gather_list(reader, node));
    NSP_TRY(gather_container(reader, node));
    const size_t count = reader->sequence.count;
    *is_sequence = count > 0 || node == nsp_world_find(reader->world, NSP_RDF "nil");
    *members = (nsp_ids){
        nsp_arena_copy(reader->arena, reader->sequence.items, count, sizeof(nsp_id)), count};
    return members->items ? NSP_OK : NSP_ERR_NO_MEMORY;
}
