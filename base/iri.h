/* IRI references, as in RFC 3986. */
#ifndef NSP_BASE_IRI_H
#define NSP_BASE_IRI_H

#include "base/buffer.h"
#include "base/text.h"

/** Whether `iri` starts with a scheme. */
bool nsp_iri_is_absolute(nsp_text iri);

/** Whether an IRIREF may hold the character: no space, C0 control, or any of <>"{}|^`\ */
bool nsp_iri_allows(uint32_t code_point);

/** Whether `iri` is absolute, is UTF-8, and holds only characters that an IRIREF may. */
bool nsp_iri_is_valid(nsp_text iri);

/** Whether the byte needs no percent-encoding in any part of a URI. */
static inline bool nsp_iri_is_unreserved(char c)
{
    return nsp_is_digit(c) || nsp_is_letter(c) || c == '-' || c == '.' || c == '_' || c == '~';
}

/** Appends the byte percent-encoded. */
static inline void nsp_iri_add_escape(nsp_buffer *out, char byte)
{
    nsp_buffer_add_byte(out, '%');
    nsp_buffer_add_hex(out, (nsp_text){&byte, 1});
}

/** Appends `reference` resolved against the absolute IRI `base`. An absolute reference is kept as
 *  it is, so that it means the same in every syntax. Neither text may lie in `out`. */
void nsp_iri_resolve(nsp_buffer *out, nsp_text base, nsp_text reference);

/** Appends the `file:` URL of `path`. NSP_ERR_IO if the working directory cannot be found. */
nsp_status nsp_iri_of_file(nsp_buffer *out, const char *path);

/** Appends the path that a `file:` URL or a relative reference stands for. False if it is neither,
 *  names another host, or has no path or an escaped NUL. */
bool nsp_iri_to_path(nsp_buffer *out, nsp_text iri);

#endif
