#include "base/term.h"

#include "base/iri.h"
#include "base/utf8.h"

nsp_text nsp_text_of(const char *string)
{
    return string ? (nsp_text){string, strlen(string)} : NSP_TEXT("");
}

static nsp_term make(nsp_term_kind kind, const char *value, const char *datatype,
                     const char *language)
{
    return (nsp_term){kind, nsp_text_of(value), nsp_text_of(datatype), nsp_text_of(language)};
}

nsp_term nsp_iri(const char *iri)
{
    return make(NSP_IRI, iri, NULL, NULL);
}

nsp_term nsp_blank(const char *label)
{
    return make(NSP_BLANK, label, NULL, NULL);
}

nsp_term nsp_literal(const char *lexical_form, const char *datatype)
{
    return make(NSP_LITERAL, lexical_form, datatype, NULL);
}

nsp_term nsp_language_literal(const char *lexical_form, const char *language)
{
    return make(NSP_LITERAL, lexical_form, NULL, language);
}

bool nsp_term_equal(const nsp_term *a, const nsp_term *b)
{
    if (a->kind != b->kind || !nsp_text_equal(a->value, b->value))
        return false;
    return a->kind != NSP_LITERAL || (nsp_text_equal(nsp_term_datatype(a), nsp_term_datatype(b)) &&
                                      nsp_text_equal_ignoring_case(a->language, b->language));
}

bool nsp_is_language_tag(nsp_text tag)
{
    size_t part_length = 0;
    bool first_part = true;
    for (size_t i = 0; i < tag.length; i++) {
        const char c = tag.bytes[i];
        if (c == '-' && part_length > 0) {
            part_length = 0;
            first_part = false;
        } else if (nsp_is_letter(c) || (nsp_is_digit(c) && !first_part)) {
            part_length++;
        } else {
            return false;
        }
    }
    return part_length > 0;
}

static bool is_blank_label(nsp_text label)
{
    uint32_t c = '.';
    for (size_t at = 0; at < label.length;) {
        const size_t length = nsp_utf8_decode(label.bytes + at, label.length - at, &c);
        const bool allowed = at == 0 ? nsp_is_name_start(c) || nsp_is_digit((int)c) || c == '_'
                                     : nsp_is_name_char(c) || c == '.';
        if (length == 0 || !allowed)
            return false;
        at += length;
    }
    return c != '.';
}

static const char *literal_fault(const nsp_term *literal)
{
    if (nsp_utf8_valid_length(literal->value) != literal->value.length)
        return "a literal must be UTF-8";
    if (literal->language.length > 0 && !nsp_is_language_tag(literal->language))
        return "a language tag must be letters, then groups of letters and digits after hyphens";
    if (literal->datatype.length > 0 && !nsp_iri_is_valid(literal->datatype))
        return "a datatype must be an absolute IRI";
    if (literal->language.length > 0 && literal->datatype.length > 0 &&
        !nsp_text_equal(literal->datatype, NSP_TEXT(NSP_RDF "langString")))
        return "a literal cannot have both a language and a datatype";
    return NULL;
}

static bool lacks_bytes(nsp_text text)
{
    return !text.bytes && text.length > 0;
}

const char *nsp_term_fault(const nsp_term *term)
{
    if (lacks_bytes(term->value) || lacks_bytes(term->datatype) || lacks_bytes(term->language))
        return "a text with a length cannot be NULL";
    switch (term->kind) {
    case NSP_IRI:
        return nsp_iri_is_valid(term->value)
                   ? NULL
                   : "an IRI must be absolute, and free of spaces and of <>\"{}|^`\\";
    case NSP_BLANK:
        return is_blank_label(term->value) ? NULL : "a blank node's label must be a name";
    case NSP_LITERAL:
        return literal_fault(term);
    default:
        return "a term must be an IRI, a blank node or a literal";
    }
}
