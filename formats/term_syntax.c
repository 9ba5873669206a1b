#include "formats/term_syntax.h"

#include "base/term.h"
#include "base/utf8.h"

/* ---- Escapes --------------------------------------------------------------------------------- */

static void add_escape(nsp_buffer *out, uint32_t code_point)
{
    static const char named[] = "\t\b\n\r\f\"\\";
    const char *const found =
        code_point < 0x80 ? memchr(named, (int)code_point, sizeof named - 1) : NULL;
    nsp_buffer_add_byte(out, '\\');
    if (found)
        nsp_buffer_add_byte(out, "tbnrf\"\\"[found - named]);
    else
        nsp_buffer_format(out, "u%04X", (unsigned)code_point);
}

static bool needs_escape(char c)
{
    return (unsigned char)c < ' ' || c == '"' || c == '\\' || c == '\x7F';
}

/* needs_escape for eight bytes at once: a subtraction borrows from a byte's top bit only if the
 * byte is below what is taken from it. */
static bool any_needs_escape(const char *bytes)
{
    const uint64_t ones = 0x0101010101010101U;
    uint64_t word = 0;
    memcpy(&word, bytes, sizeof word);
    const uint64_t borrows = (word - ones * ' ') | ((word ^ ones * '"') - ones) |
                             ((word ^ ones * '\\') - ones) | ((word ^ ones * 0x7F) - ones);
    return (borrows & ~word & ones * 0x80) != 0;
}

void nsp_format_string(nsp_buffer *out, nsp_text text)
{
    nsp_buffer_add_byte(out, '"');
    for (size_t at = 0; at < text.length; at++) {
        const size_t start = at;
        while (text.length - at >= sizeof(uint64_t) && !any_needs_escape(text.bytes + at))
            at += sizeof(uint64_t);
        while (at < text.length && !needs_escape(text.bytes[at]))
            at++;
        nsp_buffer_add(out, nsp_text_slice(text, start, at));
        if (at < text.length)
            add_escape(out, (unsigned char)text.bytes[at]);
    }
    nsp_buffer_add_byte(out, '"');
}

/* The text of a string or an IRI, with no character left that a terminal would act on. */
static void add_printable(nsp_buffer *out, char open, nsp_text text, char close)
{
    nsp_buffer_add_byte(out, open);
    size_t start = 0;
    for (size_t at = 0, length = 0; at < text.length; at += length) {
        uint32_t c = (unsigned char)text.bytes[at];
        length = 1;
        if (c < 0x80 && !needs_escape((char)c))
            continue;
        const size_t decoded = nsp_utf8_decode(text.bytes + at, text.length - at, &c);
        length = nsp_max(decoded, 1);
        if (decoded > 1 && !nsp_is_control(c))
            continue;
        nsp_buffer_add(out, nsp_text_slice(text, start, at));
        add_escape(out, decoded > 0 ? c : 0xFFFD);
        start = at + length;
    }
    nsp_buffer_add(out, nsp_text_slice(text, start, text.length));
    nsp_buffer_add_byte(out, close);
}

/* ---- N-Triples ------------------------------------------------------------------------------- */

static inline void add_iri(nsp_buffer *out, nsp_text iri)
{
    if (!nsp_buffer_reserve(out, iri.length + 2))
        return;
    char *const at = out->bytes + out->length;
    at[0] = '<';
    if (iri.length > 0)
        memcpy(at + 1, iri.bytes, iri.length);
    at[iri.length + 1] = '>';
    out->length += iri.length + 2;
}

/* Appends the language, or the carets that the returned datatype is to follow. */
static nsp_text add_suffix(nsp_buffer *out, const nsp_term *literal)
{
    const nsp_text datatype = nsp_term_datatype(literal);
    if (literal->language.length > 0) {
        nsp_buffer_add_byte(out, '@');
        nsp_buffer_add(out, literal->language);
    } else if (datatype.length > 0) {
        nsp_buffer_add_string(out, "^^");
    }
    return datatype;
}

void nsp_format_term(nsp_buffer *out, const nsp_term *term)
{
    if (term->kind == NSP_IRI) {
        add_iri(out, term->value);
    } else if (term->kind == NSP_BLANK) {
        nsp_buffer_add_string(out, "_:");
        nsp_buffer_add(out, term->value);
    } else if (term->kind == NSP_LITERAL) {
        nsp_format_string(out, term->value);
        const nsp_text datatype = add_suffix(out, term);
        if (datatype.length > 0)
            add_iri(out, datatype);
    }
}

/* ---- Numbers and booleans -------------------------------------------------------------------- */

static bool take_one_of(nsp_text *rest, char one, char other)
{
    const bool found = rest->length > 0 && (rest->bytes[0] == one || rest->bytes[0] == other);
    *rest = nsp_text_slice(*rest, found, rest->length);
    return found;
}

static bool take_digits(nsp_text *rest)
{
    size_t count = 0;
    while (count < rest->length && nsp_is_digit(rest->bytes[count]))
        count++;
    *rest = nsp_text_slice(*rest, count, rest->length);
    return count > 0;
}

nsp_text nsp_bare_datatype(nsp_text text)
{
    if (nsp_text_equal(text, NSP_TEXT("true")) || nsp_text_equal(text, NSP_TEXT("false")))
        return NSP_TEXT(NSP_XSD "boolean");
    take_one_of(&text, '+', '-');
    const bool has_whole = take_digits(&text);
    const bool has_point = take_one_of(&text, '.', '.');
    const bool has_fraction = take_digits(&text);
    if (!has_whole && !has_fraction)
        return NSP_TEXT("");
    if (take_one_of(&text, 'e', 'E')) {
        take_one_of(&text, '+', '-');
        return take_digits(&text) && text.length == 0 ? NSP_TEXT(NSP_XSD "double") : NSP_TEXT("");
    }
    if (text.length > 0 || has_point != has_fraction)
        return NSP_TEXT("");
    return has_point ? NSP_TEXT(NSP_XSD "decimal") : NSP_TEXT(NSP_XSD "integer");
}

bool nsp_can_stand_bare(const nsp_term *term)
{
    return term->kind == NSP_LITERAL && term->datatype.length > 0 &&
           nsp_text_equal(term->datatype, nsp_bare_datatype(term->value));
}

/* ---- Prefixed names -------------------------------------------------------------------------- */

static bool is_percent_escape(nsp_text text, size_t at)
{
    return text.bytes[at] == '%' && text.length - at > 2 &&
           nsp_hex_value(text.bytes[at + 1]) >= 0 && nsp_hex_value(text.bytes[at + 2]) >= 0;
}

/* PN_PREFIX, or a PN_LOCAL that needs no backslash. Either may be empty. */
static bool is_name(nsp_text name, bool is_local)
{
    uint32_t c = 0;
    for (size_t at = 0, length = 0; at < name.length; at += length) {
        length = nsp_utf8_decode(name.bytes + at, name.length - at, &c);
        const bool fits_anywhere =
            nsp_is_name_start(c) || (is_local && (nsp_is_digit((int)c) || c == '_' || c == ':' ||
                                                  is_percent_escape(name, at)));
        if (length == 0 || !(fits_anywhere || (at > 0 && (c == '.' || nsp_is_name_char(c)))))
            return false;
    }
    return c != '.';
}

bool nsp_is_prefix_name(nsp_text name)
{
    return is_name(name, false);
}

/* The longest that fits; of equals, the one declared first. */
static const nsp_prefix *best_prefix(const nsp_prefixes *prefixes, nsp_text iri)
{
    const nsp_prefix *best = NULL;
    size_t best_length = 0;
    for (size_t i = 0; prefixes && i < prefixes->list.count; i++) {
        const nsp_prefix *const prefix = &prefixes->list.items[i];
        const size_t length = prefix->iri.length;
        /* Namespaces start alike, so their last bytes tell them apart sooner. */
        if (length > best_length && length <= iri.length &&
            prefix->iri.bytes[length - 1] == iri.bytes[length - 1] &&
            nsp_text_starts_with(iri, prefix->iri) &&
            is_name(nsp_text_slice(iri, length, iri.length), true) &&
            nsp_is_prefix_name(prefix->name)) {
            best = prefix;
            best_length = length;
        }
    }
    return best;
}

static const nsp_prefix *add_short_iri(nsp_buffer *out, nsp_text iri, const nsp_prefixes *prefixes)
{
    const nsp_prefix *const prefix = best_prefix(prefixes, iri);
    if (prefix) {
        nsp_buffer_add(out, prefix->name);
        nsp_buffer_add_byte(out, ':');
        nsp_buffer_add(out, nsp_text_slice(iri, prefix->iri.length, iri.length));
    } else {
        add_printable(out, '<', iri, '>');
    }
    return prefix;
}

const nsp_prefix *nsp_format_term_short(nsp_buffer *out, const nsp_term *term,
                                        const nsp_prefixes *prefixes)
{
    if (term->kind == NSP_IRI)
        return add_short_iri(out, term->value, prefixes);
    if (term->kind != NSP_LITERAL) {
        nsp_format_term(out, term);
        return NULL;
    }
    if (nsp_can_stand_bare(term)) {
        nsp_buffer_add(out, term->value);
        return NULL;
    }
    add_printable(out, '"', term->value, '"');
    const nsp_text datatype = add_suffix(out, term);
    return datatype.length > 0 ? add_short_iri(out, datatype, prefixes) : NULL;
}
