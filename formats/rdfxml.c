/* Expat reads the XML, and raptor is handed one tag at a time to make triples of.
 *
 * So raptor never sees a DTD, through which it would read files. And each thing that it reports
 * belongs to a known element, which gives its errors a place, and gives back the language that it
 * drops from property attributes. */
#include "formats/rdfxml.h"

#include <stdlib.h>

#include "base/iri.h"
#include "base/utf8.h"
#include "base/vector.h"
#include "formats/raptor.h"
#include "formats/term_syntax.h"
#include "formats/xml.h"
#include "formats/xml_text.h"

/* raptor will not start without a base. An IRI that starts like this stand-in was relative. */
#define NO_BASE "x-no-base:/"

enum { MOST_WARNINGS = 10 };

typedef struct {
    size_t language_start, language_end; /* in `languages` */
    bool holds_markup;                   /* it is, or is in, an rdf:parseType="Literal" */
} element;

typedef struct {
    nsp_document *document;
    nsp_raptor *raptor;
    nsp_status status; /* raptor cannot be stopped, so after a failure it is ignored */
    size_t warnings;
    NSP_VECTOR(element) open;
    nsp_buffer languages;
    nsp_buffer markup;          /* what raptor is to have next */
    nsp_buffer subject, object; /* texts that replace raptor's */
} rdfxml_reader;

static nsp_place here(const rdfxml_reader *reader)
{
    return nsp_window_place(reader->document->input, reader->document->input->at);
}

static element innermost(const rdfxml_reader *reader)
{
    return reader->open.count > 0 ? reader->open.items[reader->open.count - 1] : (element){0};
}

/* ---- From raptor to the sink ---- */

static void scope_label(const rdfxml_reader *reader, nsp_term *term, nsp_buffer *label)
{
    const nsp_text given = term->value;
    nsp_buffer_clear(label);
    if (!nsp_is_digit(given.bytes[0]))
        nsp_document_add_label(reader->document, label, given);
    else
        nsp_document_add_fresh_label(reader->document, label, strtoull(given.bytes, NULL, 10));
    term->value = nsp_buffer_text(label);
}

/* raptor puts a space inside each end of a comment. Elsewhere `<` and `>` are escaped. */
static nsp_text unpad_comments(nsp_text markup, nsp_buffer *out)
{
    nsp_buffer_clear(out);
    bool in_comment = false;
    for (size_t at = 0; at < markup.length; at++) {
        const nsp_text rest = nsp_text_slice(markup, at, markup.length);
        if (nsp_text_starts_with(rest, in_comment ? NSP_TEXT(" -->") : NSP_TEXT("<!-- "))) {
            nsp_buffer_add_string(out, in_comment ? "-->" : "<!--");
            at += in_comment ? 3 : 4;
            in_comment = !in_comment;
        } else {
            nsp_buffer_add_byte(out, rest.bytes[0]);
        }
    }
    return nsp_buffer_text(out);
}

static void restore_literal(rdfxml_reader *reader, nsp_term *literal)
{
    const element from = innermost(reader);
    if (literal->datatype.length == 0)
        literal->language = nsp_text_slice(nsp_buffer_text(&reader->languages), from.language_start,
                                           from.language_end);
    else if (from.holds_markup)
        literal->value = unpad_comments(literal->value, &reader->object);
}

static const char *fault_of(const nsp_term *term)
{
    const nsp_text iri = term->kind == NSP_IRI ? term->value : term->datatype;
    return nsp_text_starts_with(iri, NSP_TEXT(NO_BASE)) ? "an IRI is relative, and there is no base"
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
    if (triple->subject.kind == NSP_BLANK)
        scope_label(reader, &triple->subject, &reader->subject);
    if (triple->object.kind == NSP_BLANK)
        scope_label(reader, &triple->object, &reader->object);
    else if (triple->object.kind == NSP_LITERAL)
        restore_literal(reader, &triple->object);
    NSP_TRY(reader->subject.status);
    NSP_TRY(reader->object.status);
    const nsp_term *const terms[] = {&triple->subject, &triple->predicate, &triple->object};
    for (size_t i = 0; i < NSP_COUNT_OF(terms); i++) {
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
    if (reader->status == NSP_OK && sink->prefix && !innermost(reader).holds_markup &&
        nsp_is_prefix_name(name) && nsp_iri_is_valid(iri))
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

/* ---- From Expat to raptor ---- */

static nsp_status feed(rdfxml_reader *reader)
{
    NSP_TRY(reader->markup.status);
    NSP_TRY(nsp_task_poll(reader->document->task));
    nsp_raptor_feed(reader->raptor, nsp_buffer_text(&reader->markup), false);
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

static nsp_status set_language(rdfxml_reader *reader, element *opened, const char *language)
{
    if (strchr(language, '_'))
        NSP_TRY(nsp_document_tolerate(reader->document, NSP_LAPSE_LANGUAGE_UNDERSCORE,
                                      reader->document->input->at));
    reader->languages.length = opened->language_start = opened->language_end;
    for (const char *c = language; *c; c++)
        nsp_buffer_add_byte(&reader->languages, (char)(*c == '_' ? '-' : *c));
    opened->language_end = reader->languages.length;
    return reader->languages.status;
}

static bool opens_markup(const char *name, const char *value)
{
    return has_local_name(name, "parseType") && strcmp(value, "Resource") != 0 &&
           strcmp(value, "Collection") != 0;
}

static nsp_status on_start(void *user, const char *name, const char **attributes)
{
    rdfxml_reader *const reader = user;
    if (reader->open.count == 0)
        NSP_TRY(check_root(reader, name, attributes));
    const element parent = innermost(reader);
    element opened = parent;
    nsp_buffer_add_byte(&reader->markup, '<');
    nsp_buffer_add_string(&reader->markup, name);
    for (const char **attribute = attributes; *attribute; attribute += 2) {
        if (!parent.holds_markup && strcmp(attribute[0], "xml:lang") == 0) {
            NSP_TRY(set_language(reader, &opened, attribute[1]));
            continue;
        }
        opened.holds_markup |= opens_markup(attribute[0], attribute[1]);
        nsp_buffer_add_byte(&reader->markup, ' ');
        nsp_buffer_add_string(&reader->markup, attribute[0]);
        nsp_buffer_add_string(&reader->markup, "=\"");
        nsp_xml_add_text(&reader->markup, nsp_text_of(attribute[1]));
        nsp_buffer_add_byte(&reader->markup, '"');
    }
    nsp_buffer_add_byte(&reader->markup, '>');
    NSP_TRY(NSP_PUSH(reader->document->task->heap, &reader->open, opened));
    return feed(reader);
}

static nsp_status on_end(void *user, const char *name)
{
    rdfxml_reader *const reader = user;
    nsp_buffer_add_string(&reader->markup, "</");
    nsp_buffer_add_string(&reader->markup, name);
    nsp_buffer_add_byte(&reader->markup, '>');
    NSP_TRY(feed(reader));
    reader->open.count--;
    return NSP_OK;
}

/* libxml2 refuses a chunk of many megabytes. */
static nsp_status on_text(void *user, nsp_text text)
{
    rdfxml_reader *const reader = user;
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
    if (innermost(reader).holds_markup)
        nsp_buffer_format(&reader->markup, "<!--%s-->", text);
    return NSP_OK;
}

/* raptor resolves wrongly against a base that has a fragment or lacks a path. */
static void add_base(nsp_buffer *out, nsp_text base)
{
    if (base.length == 0)
        base = NSP_TEXT(NO_BASE);
    nsp_iri_resolve(out, base, NSP_TEXT(""));
    const char *const authority = strstr(nsp_buffer_text(out).bytes, "://");
    if (authority && !strpbrk(authority + 3, "/?"))
        nsp_buffer_add_byte(out, '/');
}

static nsp_status read_document(rdfxml_reader *reader)
{
    const nsp_document *const document = reader->document;
    const nsp_raptor_handlers from_raptor = {reader, on_triple, on_prefix, on_complaint};
    const nsp_xml_handlers from_expat = {reader, on_start, on_end, on_text, on_comment};
    add_base(&reader->subject, document->settings->base);
    NSP_TRY(reader->subject.status);
    NSP_TRY(nsp_raptor_new(document->task, document->input->source,
                           nsp_buffer_text(&reader->subject).bytes, &from_raptor, &reader->raptor));
    NSP_TRY(nsp_read_xml(document->input, &from_expat));
    nsp_raptor_feed(reader->raptor, NSP_TEXT(""), true);
    return reader->status;
}

nsp_status nsp_read_rdfxml(nsp_document *document)
{
    nsp_heap *const heap = document->task->heap;
    rdfxml_reader reader = {.document = document,
                            .languages.heap = heap,
                            .markup.heap = heap,
                            .subject.heap = heap,
                            .object.heap = heap};
    reader.status = read_document(&reader);
    nsp_raptor_free(reader.raptor);
    NSP_VECTOR_FREE(&reader.open);
    nsp_buffer_free(&reader.languages);
    nsp_buffer_free(&reader.markup);
    nsp_buffer_free(&reader.subject);
    nsp_buffer_free(&reader.object);
    return reader.status;
}
