/* Expat reads the XML, and raptor is handed one tag at a time to make triples of.
 *
 * So raptor never sees a DTD, through which it would read files. And each thing that it reports
 * belongs to a known element, which gives its errors a place, and gives back the language that it
 * drops from property attributes. */
#include "formats/rdfxml.h"

#include <stdlib.h>

#include "base/iri.h"
#include "base/utf8.h"
#include "formats/raptor.h"
#include "formats/rdfxml_scope.h"
#include "formats/rdfxml_shield.h"
#include "formats/term_syntax.h"
#include "formats/xml.h"
#include "formats/xml_text.h"

enum { MOST_WARNINGS = 10 };

/* The texts of a triple that may have to be rewritten. */
enum { SUBJECT, PREDICATE, OBJECT, DATATYPE, TEXTS };

typedef struct {
    nsp_document *document;
    nsp_raptor *raptor;
    nsp_status status; /* raptor cannot be stopped, so after a failure it is ignored */
    size_t warnings;
    nsp_xml_scope scope;
    nsp_buffer markup; /* what raptor is to have next */
    nsp_buffer shielded;
    nsp_buffer restored[TEXTS];
} rdfxml_reader;

static nsp_place here(const rdfxml_reader *reader)
{
    return nsp_window_here(reader->document->input);
}

/* ---- From raptor to the sink ----------------------------------------------------------------- */

static nsp_status restore(rdfxml_reader *reader, nsp_term *term, nsp_buffer *room)
{
    if (term->kind != NSP_BLANK) {
        const bool is_literal = term->kind == NSP_LITERAL;
        const bool is_markup = is_literal && nsp_xml_scope_holds_markup(&reader->scope);
        term->value = nsp_unshield(term->value, is_markup, room);
        term->datatype = nsp_unshield(term->datatype, false, &reader->restored[DATATYPE]);
        if (is_literal && term->datatype.length == 0)
            term->language = nsp_xml_scope_language(&reader->scope);
        return room->status != NSP_OK ? room->status : reader->restored[DATATYPE].status;
    }
    nsp_buffer_clear(room);
    if (nsp_is_digit(term->value.bytes[0]))
        nsp_document_add_fresh_label(reader->document, room, strtoull(term->value.bytes, NULL, 10));
    else
        nsp_document_add_label(reader->document, room, term->value);
    term->value = nsp_buffer_text(room);
    return room->status;
}

static const char *fault_of(const nsp_term *term)
{
    const nsp_text iri = term->kind == NSP_IRI ? term->value : term->datatype;
    return nsp_text_starts_with(iri, NSP_TEXT(NSP_NO_BASE))
               ? "an IRI is relative, and there is no base"
               : nsp_term_fault(term);
}

static nsp_status refuse_triple(rdfxml_reader *reader, const nsp_term *term, const char *fault)
{
    nsp_document *const document = reader->document;
    const nsp_place place = here(reader);
    nsp_task_describe(document->task, NSP_ERR_SYNTAX, &place, "%s: '%.*s'", fault,
                      NSP_QUOTED(term->value));
    if (!document->settings->skip_errors)
        return NSP_ERR_SYNTAX;
    nsp_document_skip_error(document);
    return NSP_OK;
}

static nsp_status deliver(rdfxml_reader *reader, nsp_quad *triple)
{
    nsp_term *const terms[] = {&triple->subject, &triple->predicate, &triple->object};
    for (size_t i = SUBJECT; i <= OBJECT; i++) {
        NSP_TRY(restore(reader, terms[i], &reader->restored[i]));
        const char *const fault = fault_of(terms[i]);
        if (fault)
            return refuse_triple(reader, terms[i], fault);
    }
    return reader->document->sink->statement(reader->document->sink->user, triple);
}

static void on_triple(void *user, nsp_quad *triple)
{
    rdfxml_reader *const reader = user;
    if (reader->status == NSP_OK)
        reader->status = deliver(reader, triple);
}

static void on_prefix(void *user, nsp_text name, nsp_text iri)
{
    rdfxml_reader *const reader = user;
    const nsp_read_sink *const sink = reader->document->sink;
    if (reader->status != NSP_OK || !sink->prefix || nsp_xml_scope_holds_markup(&reader->scope))
        return;
    if (nsp_is_prefix_name(name) && nsp_iri_is_valid(iri))
        reader->status = sink->prefix(sink->user, name, iri);
}

/* An error is never skipped, since raptor may drop any number of statements after one. */
static void on_complaint(void *user, bool is_error, const char *message)
{
    rdfxml_reader *const reader = user;
    nsp_task *const task = reader->document->task;
    if (reader->status != NSP_OK)
        return;
    const nsp_place place = here(reader);
    if (is_error)
        reader->status = nsp_fail_at(task, NSP_ERR_SYNTAX, &place, "expected RDF/XML: %s", message);
    else if (reader->warnings++ < MOST_WARNINGS)
        nsp_warn(task, &place, "%s", message);
}

/* ---- From Expat to raptor -------------------------------------------------------------------- */

static nsp_status feed(rdfxml_reader *reader)
{
    NSP_TRY(reader->markup.status);
    NSP_TRY(nsp_task_poll(reader->document->task));
    NSP_TRY(nsp_raptor_feed(reader->raptor, nsp_buffer_text(&reader->markup), false));
    nsp_buffer_clear(&reader->markup);
    return reader->status;
}

static bool has_local_name(const char *name, const char *local)
{
    const char *const colon = strchr(name, ':');
    return strcmp(colon ? colon + 1 : name, local) == 0;
}

/* rdf:RDF may be left out, so raptor would make triples of almost any XML. Unless the document was
 * said to be RDF/XML, its root must at least declare the namespace. */
static nsp_status check_root(const rdfxml_reader *reader, const char *name, const char **attributes)
{
    bool is_rdf = reader->document->format == NSP_FORMAT_RDFXML || has_local_name(name, "RDF");
    bool is_owl = false;
    for (const char **attribute = attributes; *attribute; attribute += 2) {
        is_rdf |= strcmp(attribute[1], NSP_RDF) == 0;
        is_owl |= strcmp(attribute[0], "xmlns") == 0 && strcmp(attribute[1], NSP_OWL) == 0;
    }
    is_owl &= strcmp(name, "Ontology") == 0;
    if (is_rdf && !is_owl)
        return NSP_OK;
    const nsp_place place = here(reader);
    return nsp_fail_at(reader->document->task, NSP_ERR_SYNTAX, &place,
                       "this is %s, not RDF/XML: expected <rdf:RDF>, found <%s>",
                       is_owl ? "OWL/XML" : "some other XML", name);
}

static nsp_status shield(rdfxml_reader *reader, nsp_text *text, const char *hidden)
{
    nsp_buffer_clear(&reader->shielded);
    nsp_shield(&reader->shielded, *text, hidden);
    *text = nsp_buffer_text(&reader->shielded);
    return reader->shielded.status;
}

static nsp_status add_attribute(rdfxml_reader *reader, const char *name, nsp_text value,
                                const char *hidden)
{
    NSP_TRY(shield(reader, &value, hidden));
    nsp_buffer_add_byte(&reader->markup, ' ');
    nsp_buffer_add_string(&reader->markup, name);
    nsp_buffer_add_string(&reader->markup, "=\"");
    nsp_xml_add_text(&reader->markup, value);
    nsp_buffer_add_byte(&reader->markup, '"');
    return NSP_OK;
}

static bool holds_iri(const char *rdf_name)
{
    return strcmp(rdf_name, "about") == 0 || strcmp(rdf_name, "resource") == 0 ||
           strcmp(rdf_name, "datatype") == 0 || strcmp(rdf_name, "type") == 0;
}

/* IRIs are resolved here, as in the other formats. raptor needs the base only for rdf:ID. */
static nsp_status add_rdf_attribute(rdfxml_reader *reader, const char *name, const char *value)
{
    if (strcmp(name, "xml:lang") == 0)
        return NSP_OK;
    if (strcmp(name, "xml:base") == 0)
        return add_attribute(reader, name, nsp_xml_scope_base(&reader->scope),
                             NSP_SHIELD_STRUCTURE);
    if (!holds_iri(nsp_xml_scope_rdf_name(&reader->scope, name)))
        return add_attribute(reader, name, nsp_text_of(value), NSP_SHIELD_SPACE);
    nsp_text iri;
    NSP_TRY(nsp_xml_scope_resolve(&reader->scope, value, &iri));
    const bool may_have_dot_segment = strstr(iri.bytes, "/.") || strstr(iri.bytes, ":.");
    return add_attribute(reader, name, iri,
                         may_have_dot_segment ? NSP_SHIELD_DOTS : NSP_SHIELD_NOTHING);
}

/* To XML, `about` and `rdf:about` differ. raptor would keep one, and leak the other. */
static nsp_status check_repeats(const rdfxml_reader *reader, const char **attributes)
{
    static const char *const words[] = {"about",    "ID",        "nodeID", "resource",
                                        "datatype", "parseType", "type",   "bagID"};
    bool seen[NSP_COUNT_OF(words)] = {false};
    for (const char **pair = attributes; *pair; pair += 2) {
        const char *const name = nsp_xml_scope_rdf_name(&reader->scope, pair[0]);
        for (size_t i = 0; *name && i < NSP_COUNT_OF(words); i++) {
            if (strcmp(name, words[i]) != 0)
                continue;
            if (seen[i]) {
                const nsp_place place = here(reader);
                return nsp_fail_at(reader->document->task, NSP_ERR_SYNTAX, &place,
                                   "expected RDF/XML: the element has rdf:%s twice", name);
            }
            seen[i] = true;
        }
    }
    return NSP_OK;
}

/* raptor would refuse it too, but may leak an attribute as it does. */
static nsp_status check_prefix(const rdfxml_reader *reader, const char *name)
{
    const nsp_text prefix = {name, strcspn(name, ":")};
    if (name[prefix.length] != ':' || nsp_xml_scope_declares(&reader->scope, prefix))
        return NSP_OK;
    const nsp_place place = here(reader);
    return nsp_fail_at(reader->document->task, NSP_ERR_SYNTAX, &place,
                       "expected a declared prefix: there is no xmlns:%.*s for '%.*s'",
                       NSP_QUOTED(prefix), NSP_QUOTED(nsp_text_of(name)));
}

static nsp_status on_start(void *user, const char *name, const char **attributes)
{
    rdfxml_reader *const reader = user;
    if (nsp_xml_scope_is_outside(&reader->scope))
        NSP_TRY(check_root(reader, name, attributes));
    const bool is_markup = nsp_xml_scope_holds_markup(&reader->scope);
    NSP_TRY(nsp_xml_scope_enter(&reader->scope, attributes));
    NSP_TRY(check_prefix(reader, name));
    for (const char **pair = attributes; *pair; pair += 2)
        NSP_TRY(check_prefix(reader, pair[0]));
    if (!is_markup && attributes[0] && attributes[2])
        NSP_TRY(check_repeats(reader, attributes));
    nsp_buffer_add_byte(&reader->markup, '<');
    nsp_buffer_add_string(&reader->markup, name);
    for (const char **pair = attributes; *pair; pair += 2)
        NSP_TRY(is_markup ? add_attribute(reader, pair[0], nsp_text_of(pair[1]), NSP_SHIELD_SPACE)
                          : add_rdf_attribute(reader, pair[0], pair[1]));
    nsp_buffer_add_byte(&reader->markup, '>');
    return feed(reader);
}

static nsp_status on_end(void *user, const char *name)
{
    rdfxml_reader *const reader = user;
    nsp_buffer_add_string(&reader->markup, "</");
    nsp_buffer_add_string(&reader->markup, name);
    nsp_buffer_add_byte(&reader->markup, '>');
    NSP_TRY(feed(reader));
    return nsp_xml_scope_leave(&reader->scope);
}

/* libxml2 refuses a chunk of many megabytes. */
static nsp_status on_text(void *user, nsp_text text)
{
    rdfxml_reader *const reader = user;
    NSP_TRY(shield(reader, &text, NSP_SHIELD_NOTHING));
    while (text.length > 0) {
        size_t length = nsp_min(text.length, NSP_WINDOW_STEP);
        while (length < text.length && nsp_utf8_is_continuation(text.bytes[length]))
            length++;
        nsp_xml_add_text(&reader->markup, nsp_text_slice(text, 0, length));
        text = nsp_text_slice(text, length, text.length);
        if (reader->markup.length >= NSP_WINDOW_STEP)
            NSP_TRY(feed(reader));
    }
    return NSP_OK;
}

static nsp_status on_comment(void *user, const char *text)
{
    rdfxml_reader *const reader = user;
    if (nsp_xml_scope_holds_markup(&reader->scope)) {
        nsp_buffer_add_string(&reader->markup, "<!--");
        nsp_shield(&reader->markup, nsp_text_of(text), NSP_SHIELD_NOTHING);
        nsp_buffer_add_string(&reader->markup, "-->");
    }
    return NSP_OK;
}

static nsp_status read_document(rdfxml_reader *reader)
{
    nsp_document *const document = reader->document;
    const nsp_raptor_handlers from_raptor = {reader, on_triple, on_prefix, on_complaint};
    const nsp_xml_handlers from_expat = {reader, on_start, on_end, on_text, on_comment};
    NSP_TRY(nsp_xml_scope_open(&reader->scope, document));
    nsp_text base = nsp_xml_scope_base(&reader->scope);
    NSP_TRY(shield(reader, &base, NSP_SHIELD_STRUCTURE));
    NSP_TRY(nsp_raptor_new(document->task, document->input->source, base.bytes, &from_raptor,
                           &reader->raptor));
    NSP_TRY(nsp_read_xml(document->input, &from_expat));
    NSP_TRY(nsp_raptor_feed(reader->raptor, NSP_TEXT(""), true));
    return reader->status;
}

nsp_status nsp_read_rdfxml(nsp_document *document)
{
    nsp_heap *const heap = document->task->heap;
    rdfxml_reader reader = {.document = document, .markup.heap = heap, .shielded.heap = heap};
    for (size_t i = 0; i < TEXTS; i++)
        reader.restored[i].heap = heap;
    reader.status = read_document(&reader);
    nsp_raptor_free(reader.raptor);
    nsp_xml_scope_free(&reader.scope);
    nsp_buffer_free(&reader.markup);
    nsp_buffer_free(&reader.shielded);
    for (size_t i = 0; i < TEXTS; i++)
        nsp_buffer_free(&reader.restored[i]);
    return reader.status;
}
