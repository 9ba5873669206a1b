#include "formats/plain_line.h"

#include "formats/scan.h"

/* Each function returns the position after what it read and any spaces, or NULL. */

static inline const char *skip_spaces(const char *at)
{
    while (nsp_is_blank_space(*at))
        at++;
    return at;
}

NSP_SPECIALISED const char *read_iri(const char *at, nsp_text *iri, nsp_stop_finder find_stop)
{
    if (*at++ != '<')
        return NULL;
    const char *const end = nsp_skip_iri_text(at, find_stop);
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

NSP_SPECIALISED const char *read_resource(const char *at, nsp_term *term, nsp_stop_finder find_stop)
{
    *term = (nsp_term){.kind = *at == '_' ? NSP_BLANK : NSP_IRI};
    return *at == '_' ? read_label(at, &term->value) : read_iri(at, &term->value, find_stop);
}

NSP_SPECIALISED const char *read_literal(const char *at, nsp_term *term, nsp_stop_finder find_stop)
{
    const char *end = nsp_skip_string_text(++at, '"');
    *term = (nsp_term){.kind = NSP_LITERAL, .value = {at, (size_t)(end - at)}};
    if (*end++ != '"')
        return NULL;
    if (end[0] == '^' && end[1] == '^')
        return read_iri(end + 2, &term->datatype, find_stop);
    if (*end != '@')
        return skip_spaces(end);
    at = end + 1;
    end = nsp_skip_language(at);
    term->language = (nsp_text){at, (size_t)(end - at)};
    return end > at ? skip_spaces(end) : NULL;
}

NSP_SPECIALISED const char *read_line(const char *at, nsp_quad *quad, nsp_stop_finder find_stop)
{
    quad->predicate = (nsp_term){.kind = NSP_IRI};
    quad->graph = (nsp_term){.kind = NSP_UNBOUND};
    at = read_resource(at, &quad->subject, find_stop);
    if (at)
        at = read_iri(at, &quad->predicate.value, find_stop);
    if (at)
        at = *at == '"' ? read_literal(at, &quad->object, find_stop)
                        : read_resource(at, &quad->object, find_stop);
    if (at && *at != '.')
        at = read_resource(at, &quad->graph, find_stop);
    if (!at || *at != '.')
        return NULL;
    at = skip_spaces(at + 1);
    if (!nsp_is_line_end(*at))
        return NULL;
    while (nsp_is_line_end(*at))
        at++;
    return at;
}

NSP_WIDE static const char *read_line_wide(const char *at, nsp_quad *quad)
{
    return read_line(at, quad, nsp_find_iri_stop_wide);
}

static const char *read_line_narrow(const char *at, nsp_quad *quad)
{
    return read_line(at, quad, nsp_find_iri_stop);
}

const char *nsp_scan_plain_line(const char *at, nsp_quad *quad)
{
    return (nsp_has_wide_vectors() ? read_line_wide : read_line_narrow)(at, quad);
}
