#include "formats/plain_line.h"

#include "formats/scan.h"

/* Each function returns the position after what it read and any spaces, or NULL. */

static inline const char *skip_spaces(const char *at)
{
    while (nsp_is_blank_space(*at))
        at++;
    return at;
}

NSP_SPECIALISED const char *read_iri(const char *at, nsp_text *iri)
{
    if (*at++ != '<')
        return NULL;
    const char *const end = nsp_skip_iri_text(at);
    *iri = (nsp_text){at, (size_t)(end - at)};
    const bool absolute =
        memcmp(at, "http:", 5) == 0 || memcmp(at, "https:", 6) == 0 || nsp_iri_is_absolute(*iri);
    return *end == '>' && absolute ? skip_spaces(end + 1) : NULL;
}

/* A label that goes on past a dot or beyond ASCII is cut here, and the rest then fails the line. */
static const char *read_label(const char *at, nsp_text *label)
{
    if (at[1] != ':' || at[2] == '-')
        return NULL;
    const char *end = at + 2;
    while (nsp_is_ascii_name_char(*end))
        end++;
    *label = (nsp_text){at + 2, (size_t)(end - at - 2)};
    return label->length > 0 ? skip_spaces(end) : NULL;
}

NSP_SPECIALISED const char *read_resource(const char *at, nsp_term *term)
{
    *term = (nsp_term){.kind = *at == '_' ? NSP_BLANK : NSP_IRI};
    return *at == '_' ? read_label(at, &term->value) : read_iri(at, &term->value);
}

static inline const char *read_literal(const char *at, nsp_term *term)
{
    const char *end = nsp_skip_string_text(++at, '"');
    *term = (nsp_term){.kind = NSP_LITERAL, .value = {at, (size_t)(end - at)}};
    if (*end++ != '"')
        return NULL;
    if (end[0] == '^' && end[1] == '^')
        return read_iri(end + 2, &term->datatype);
    if (*end != '@')
        return skip_spaces(end);
    at = end + 1;
    end = nsp_skip_language(at);
    term->language = (nsp_text){at, (size_t)(end - at)};
    return end > at ? skip_spaces(end) : NULL;
}

const char *nsp_scan_plain_line(const char *at, nsp_quad *quad)
{
    quad->predicate = (nsp_term){.kind = NSP_IRI};
    quad->graph = (nsp_term){.kind = NSP_UNBOUND};
    at = read_resource(at, &quad->subject);
    if (at)
        at = read_iri(at, &quad->predicate.value);
    if (at)
        at = *at == '"' ? read_literal(at, &quad->object) : read_resource(at, &quad->object);
    if (at && *at != '.')
        at = read_resource(at, &quad->graph);
    if (!at || *at != '.')
        return NULL;
    at = skip_spaces(at + 1);
    if (!nsp_is_line_end(*at))
        return NULL;
    while (nsp_is_line_end(*at))
        at++;
    return at;
}
