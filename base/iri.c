#include "base/iri.h"

#include <errno.h>
#include <unistd.h>

#include "base/text.h"
#include "base/utf8.h"

/* Each part includes its delimiter, so an absent part is empty and joining them gives the IRI. */
typedef struct {
    nsp_text scheme, authority, path, query, fragment;
} parts;

static size_t scheme_length(nsp_text iri)
{
    if (iri.length == 0 || !nsp_is_letter(iri.bytes[0]))
        return 0;
    for (size_t i = 1; i < iri.length; i++) {
        const char c = iri.bytes[i];
        if (c == ':')
            return i + 1;
        if (!nsp_is_letter(c) && !nsp_is_digit(c) && c != '+' && c != '-' && c != '.')
            break;
    }
    return 0;
}

bool nsp_iri_is_absolute(nsp_text iri)
{
    return scheme_length(iri) > 0;
}

/* Control characters, and these. */
// clang-format off
static const bool is_forbidden[256] = {
    1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
    [' '] = 1, ['<'] = 1, ['>'] = 1, ['"'] = 1, ['{'] = 1, ['}'] = 1, ['|'] = 1, ['^'] = 1,
    ['`'] = 1, ['\\'] = 1};
// clang-format on

bool nsp_iri_allows(uint32_t code_point)
{
    return code_point >= NSP_COUNT_OF(is_forbidden) || !is_forbidden[code_point];
}

bool nsp_iri_is_valid(nsp_text iri)
{
    unsigned all_bits = 0;
    for (size_t i = 0; i < iri.length; i++) {
        const unsigned char byte = (unsigned char)iri.bytes[i];
        if (is_forbidden[byte])
            return false;
        all_bits |= byte;
    }
    return nsp_iri_is_absolute(iri) &&
           (all_bits < 0x80 || nsp_utf8_valid_length(iri) == iri.length);
}

/* Takes the start of `*rest`, up to the first of `stops` at or after `from`. */
static nsp_text take_until(nsp_text *rest, size_t from, const char *stops)
{
    size_t end = from;
    while (end < rest->length && (rest->bytes[end] == '\0' || !strchr(stops, rest->bytes[end])))
        end++;
    const nsp_text taken = nsp_text_slice(*rest, 0, end);
    *rest = nsp_text_slice(*rest, end, rest->length);
    return taken;
}

static parts split(nsp_text iri)
{
    parts found = {.scheme = nsp_text_slice(iri, 0, scheme_length(iri))};
    nsp_text rest = nsp_text_slice(iri, found.scheme.length, iri.length);
    if (nsp_text_starts_with(rest, NSP_TEXT("//")))
        found.authority = take_until(&rest, 2, "/?#");
    found.path = take_until(&rest, 0, "?#");
    found.query = take_until(&rest, 0, "#");
    found.fragment = rest;
    return found;
}

/* Removes "." and ".." from the path that runs from `start` to the buffer's end, in place. */
static void remove_dot_segments(nsp_buffer *out, size_t start)
{
    if (out->status != NSP_OK || out->length == start)
        return;
    const size_t root = start + (out->bytes[start] == '/');
    nsp_text rest = {out->bytes + root, out->length - root};
    size_t end = root;
    while (rest.length > 0) {
        const nsp_text segment = take_until(&rest, 0, "/");
        const size_t slash = rest.length > 0;
        rest = nsp_text_slice(rest, slash, rest.length);
        if (nsp_text_equal(segment, NSP_TEXT(".."))) {
            end -= end > root;
            while (end > root && out->bytes[end - 1] != '/')
                end--;
        } else if (!nsp_text_equal(segment, NSP_TEXT("."))) {
            memmove(out->bytes + end, segment.bytes, segment.length + slash);
            end += segment.length + slash;
        }
    }
    out->length = end;
}

static nsp_text directory_of(parts base)
{
    if (base.authority.length > 0 && base.path.length == 0)
        return NSP_TEXT("/");
    size_t end = base.path.length;
    while (end > 0 && base.path.bytes[end - 1] != '/')
        end--;
    return nsp_text_slice(base.path, 0, end);
}

void nsp_iri_resolve(nsp_buffer *out, nsp_text base, nsp_text reference)
{
    if (nsp_iri_is_absolute(reference)) {
        nsp_buffer_add(out, reference);
        return;
    }
    const parts from = split(base);
    const parts to = split(reference);
    const bool has_authority = to.authority.length > 0;
    nsp_buffer_add(out, from.scheme);
    nsp_buffer_add(out, has_authority ? to.authority : from.authority);
    if (!has_authority && to.path.length == 0) {
        nsp_buffer_add(out, from.path);
        nsp_buffer_add(out, to.query.length > 0 ? to.query : from.query);
    } else {
        const size_t start = out->length;
        if (!has_authority && to.path.bytes[0] != '/')
            nsp_buffer_add(out, directory_of(from));
        nsp_buffer_add(out, to.path);
        remove_dot_segments(out, start);
        nsp_buffer_add(out, to.query);
    }
    nsp_buffer_add(out, to.fragment);
}

static void add_escaped_path(nsp_buffer *out, const char *path)
{
    for (const char *at = path; *at; at++) {
        if (nsp_iri_is_unreserved(*at) || strchr("/!$&'()*+,;=:@", *at))
            nsp_buffer_add_byte(out, *at);
        else
            nsp_iri_add_escape(out, *at);
    }
}

static nsp_status add_working_directory(nsp_buffer *out)
{
    nsp_buffer directory = {.heap = out->heap};
    nsp_status status = NSP_ERR_NO_MEMORY;
    while (nsp_buffer_reserve(&directory, directory.capacity + 255)) {
        if (getcwd(directory.bytes, directory.capacity)) {
            add_escaped_path(out, directory.bytes);
            if (strcmp(directory.bytes, "/") != 0)
                nsp_buffer_add_byte(out, '/');
            status = NSP_OK;
            break;
        }
        if (errno != ERANGE) {
            status = NSP_ERR_IO;
            break;
        }
    }
    if (status == NSP_ERR_NO_MEMORY)
        out->status = status;
    nsp_buffer_free(&directory);
    return status;
}

nsp_status nsp_iri_of_file(nsp_buffer *out, const char *path)
{
    nsp_buffer_add_string(out, "file://");
    const size_t start = out->length;
    if (path[0] != '/')
        NSP_TRY(add_working_directory(out));
    add_escaped_path(out, path);
    remove_dot_segments(out, start);
    return out->status;
}

static bool is_local(parts iri)
{
    return (iri.scheme.length == 0 ||
            nsp_text_equal_ignoring_case(iri.scheme, NSP_TEXT("file:"))) &&
           (iri.authority.length <= 2 ||
            nsp_text_equal_ignoring_case(iri.authority, NSP_TEXT("//localhost")));
}

bool nsp_iri_to_path(nsp_buffer *out, nsp_text iri)
{
    const parts found = split(iri);
    const nsp_text path = found.path;
    for (size_t i = 0; i < path.length; i++) {
        char c = path.bytes[i];
        const int high = c == '%' && i + 2 < path.length ? nsp_hex_value(path.bytes[i + 1]) : -1;
        const int low = high >= 0 ? nsp_hex_value(path.bytes[i + 2]) : -1;
        if (low >= 0) {
            c = (char)(high << 4 | low);
            i += 2;
        }
        if (c == '\0')
            return false;
        nsp_buffer_add_byte(out, c);
    }
    return path.length > 0 && is_local(found);
}
