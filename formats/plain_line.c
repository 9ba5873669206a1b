#include "formats/plain_line.h"

#include "formats/escapes.h"
#include "formats/lexer.h"
#include "formats/scan.h"

typedef struct {
    const nsp_document *document;
    nsp_buffer *spelled;
    nsp_stop_finder find_stop;
} line_reader;

static bool has_room(const nsp_buffer *buffer, size_t length)
{
    return length < buffer->capacity - buffer->length;
}

/* ---- Escapes --------------------------------------------------------------------------------- */

/* Returns the position after the escapes at `at`, or NULL. */
NSP_SPECIALISED const char *add_escaped(const char *at, bool in_iri, nsp_buffer *out)
{
    while (*at == '\\') {
        uint32_t value = 0;
        size_t length = nsp_read_numeric_escape(at, &value);
        if (length == 0 && !in_iri) {
            value = (uint32_t)nsp_character_named(at[1]);
            length = value != 0 ? 2 : 0;
        }
        if (length == 0 || !nsp_is_scalar_value(value) || (in_iri && !nsp_iri_allows(value)) ||
            !has_room(out, NSP_UTF8_MAX))
            return NULL;
        out->length += nsp_utf8_encode(value, out->bytes + out->length);
        at += length;
    }
    return at;
}

/* Goes on with a text that has stopped short of its delimiter. Returns where that is, or NULL. */
NSP_SPECIALISED const char *decode(nsp_text *text, bool in_iri, nsp_buffer *spelled)
{
    nsp_buffer out = *spelled; /* a copy stays in registers, since no byte stored can alias it */
    for (nsp_text part = *text;;) {
        const char *at = part.bytes + part.length;
        if (!has_room(&out, part.length))
            return NULL;
        memcpy(out.bytes + out.length, part.bytes, part.length);
        out.length += part.length;
        if (*at == (in_iri ? '>' : '"')) {
            *text = (nsp_text){out.bytes + spelled->length, out.length - spelled->length};
            spelled->length = out.length;
            return at;
        }
        const bool is_raw_tab = *at == '\t' && !in_iri;
        if (!is_raw_tab && (*at != '\\' || (at = add_escaped(at, in_iri, &out)) == NULL))
            return NULL;
        const char *const end = in_iri ? nsp_skip_iri_text(at, nsp_find_iri_stop)
                                       : nsp_skip_string_text(at + is_raw_tab, '"');
        part = (nsp_text){at, (size_t)(end - at)};
    }
}

__attribute__((noinline)) static const char *decode_iri(nsp_text *iri, nsp_buffer *out)
{
    return decode(iri, true, out);
}

__attribute__((noinline)) static const char *decode_string(nsp_text *string, nsp_buffer *out)
{
    return decode(string, false, out);
}

/* ---- Terms: each function returns the position after what it read and any spaces, or NULL ---- */

static inline const char *skip_spaces(const char *at)
{
    while (nsp_is_blank_space(*at))
        at++;
    return at;
}

NSP_SPECIALISED const char *read_iri(line_reader r, const char *at, nsp_text *iri)
{
    if (*at++ != '<')
        return NULL;
    const char *end = nsp_skip_iri_text(at, r.find_stop);
    *iri = (nsp_text){at, (size_t)(end - at)};
    if (NSP_UNLIKELY(*end != '>') && (end = decode_iri(iri, r.spelled)) == NULL)
        return NULL;
    const bool absolute =
        memcmp(at, "http:", 5) == 0 || memcmp(at, "https:", 6) == 0 || nsp_iri_is_absolute(*iri);
    return absolute ? skip_spaces(end + 1) : NULL;
}

/* Returns the end of the label whose `_` is at `at`, or NULL. */
static const char *skip_label(const char *at)
{
    const char *const end = nsp_skip_ascii_name(at + 2);
    if (at[1] == ':' && at[2] != '-' && end > at + 2 && nsp_is_ascii(*end) && *end != '.')
        return end;
    nsp_rdf_token token;
    nsp_rdf_scan(at, NULL, NSP_LINES_BINDING, &token);
    return token.kind == NSP_RDF_BLANK ? token.end : NULL;
}

static const char *read_label(const nsp_document *document, const char *at, nsp_buffer *out,
                              nsp_text *label)
{
    const char *const end = skip_label(at);
    const size_t start = out->length;
    /* The `_:` allows for a separator, and for the scope that stands in for none. */
    if (!end || !has_room(out, (size_t)(end - at) + document->settings->blank_scope.length))
        return NULL;
    nsp_document_add_label(document, out, (nsp_text){at + 2, (size_t)(end - at - 2)});
    *label = (nsp_text){out->bytes + start, out->length - start};
    return skip_spaces(end);
}

NSP_SPECIALISED const char *read_resource(line_reader r, const char *at, nsp_term *term)
{
    *term = (nsp_term){.kind = *at == '_' ? NSP_BLANK : NSP_IRI};
    return *at == '_' ? read_label(r.document, at, r.spelled, &term->value)
                      : read_iri(r, at, &term->value);
}

NSP_SPECIALISED const char *read_literal(line_reader r, const char *at, nsp_term *term)
{
    const char *end = nsp_skip_string_text(++at, '"');
    *term = (nsp_term){.kind = NSP_LITERAL, .value = {at, (size_t)(end - at)}};
    if (*end != '"' && (end = decode_string(&term->value, r.spelled)) == NULL)
        return NULL;
    end++;
    if (end[0] == '^' && end[1] == '^')
        return read_iri(r, end + 2, &term->datatype);
    if (*end != '@')
        return skip_spaces(end);
    at = end + 1;
    end = nsp_skip_language(at);
    term->language = (nsp_text){at, (size_t)(end - at)};
    return end > at ? skip_spaces(end) : NULL;
}

NSP_SPECIALISED const char *read_line(line_reader r, const char *at, nsp_quad *quad)
{
    quad->predicate = (nsp_term){.kind = NSP_IRI};
    quad->graph = (nsp_term){.kind = NSP_UNBOUND};
    at = read_resource(r, at, &quad->subject);
    if (at)
        at = read_iri(r, at, &quad->predicate.value);
    if (at)
        at = *at == '"' ? read_literal(r, at, &quad->object) : read_resource(r, at, &quad->object);
    if (at && *at != '.')
        at = read_resource(r, at, &quad->graph);
    if (!at || *at != '.')
        return NULL;
    at = skip_spaces(at + 1);
    if (!nsp_is_line_end(*at))
        return NULL;
    while (nsp_is_line_end(*at))
        at++;
    return at;
}

NSP_WIDE static const char *read_line_wide(const nsp_document *document, const char *at,
                                           nsp_buffer *spelled, nsp_quad *quad)
{
    return read_line((line_reader){document, spelled, nsp_find_iri_stop_wide}, at, quad);
}

static const char *read_line_narrow(const nsp_document *document, const char *at,
                                    nsp_buffer *spelled, nsp_quad *quad)
{
    return read_line((line_reader){document, spelled, nsp_find_iri_stop}, at, quad);
}

const char *nsp_scan_plain_line(const nsp_document *document, const char *at, nsp_buffer *spelled,
                                nsp_quad *quad)
{
    return (nsp_has_wide_vectors() ? read_line_wide : read_line_narrow)(document, at, spelled,
                                                                        quad);
}
