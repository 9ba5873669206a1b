#include "tests/reference/term.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/test.h"

#define RDF(name)                                                                                  \
    {                                                                                              \
        NSP_IRI, "", REF_RDF name, "rdf:" name, ""                                                 \
    }
#define RDFS(name)                                                                                 \
    {                                                                                              \
        NSP_IRI, "", REF_RDFS name, "rdfs:" name, ""                                               \
    }
#define XSD(name)                                                                                  \
    {                                                                                              \
        NSP_IRI, "", REF_XSD name, "xsd:" name, ""                                                 \
    }

typedef struct {
    nsp_term_kind kind;
    const char *datatype;
    const char *value, *syntax; /* what comes before the number */
    const char *syntax_end;
} spelling;

static const spelling numbered[REF_KINDS] = {
    [REF_IRI] = {NSP_IRI, "", REF_NAMESPACE "t", ":t", ""},
    [REF_BLANK] = {NSP_BLANK, "", "b", "_:b", ""},
    [REF_STRING] = {NSP_LITERAL, "", "s", "\"s", "\""},
    [REF_INTEGER] = {NSP_LITERAL, REF_XSD "integer", "", "", ""},
    [REF_VARIABLE] = {NSP_UNBOUND, "", "v", "?v", ""},
};

static const spelling vocabulary[REF_WORDS] = {
    [REF_NONE] = {NSP_UNBOUND, "", "", "UNDEF", ""},
    [REF_TYPE] = RDF("type"),
    [REF_SC] = RDFS("subClassOf"),
    [REF_SP] = RDFS("subPropertyOf"),
    [REF_DOM] = RDFS("domain"),
    [REF_RANGE] = RDFS("range"),
    [REF_PROPERTY] = RDF("Property"),
    [REF_RESOURCE] = RDFS("Resource"),
    [REF_CLASS] = RDFS("Class"),
    [REF_LITERAL] = RDFS("Literal"),
    [REF_DATATYPE] = RDFS("Datatype"),
    [REF_MEMBERSHIP] = RDFS("ContainerMembershipProperty"),
    [REF_MEMBER] = RDFS("member"),
    [REF_MEMBER_1] = RDF("_1"),
    [REF_SUBJECT] = RDF("subject"),
    [REF_PREDICATE] = RDF("predicate"),
    [REF_OBJECT] = RDF("object"),
    [REF_STATEMENT] = RDF("Statement"),
    [REF_FIRST] = RDF("first"),
    [REF_REST] = RDF("rest"),
    [REF_NIL] = RDF("nil"),
    [REF_LIST] = RDF("List"),
    [REF_VALUE] = RDF("value"),
    [REF_ALT] = RDF("Alt"),
    [REF_BAG] = RDF("Bag"),
    [REF_SEQ] = RDF("Seq"),
    [REF_CONTAINER] = RDFS("Container"),
    [REF_SEE_ALSO] = RDFS("seeAlso"),
    [REF_DEFINED_BY] = RDFS("isDefinedBy"),
    [REF_COMMENT] = RDFS("comment"),
    [REF_LABEL] = RDFS("label"),
    [REF_LANG_STRING] = RDF("langString"),
    [REF_XSD_STRING] = XSD("string"),
};

static const spelling booleans[] = {
    {NSP_LITERAL, REF_XSD "boolean", "false", "false", ""},
    {NSP_LITERAL, REF_XSD "boolean", "true", "true", ""},
};

static const spelling *spelling_of(ref_term term)
{
    if (ref_kind_of(term) == REF_VOCABULARY)
        return &vocabulary[ref_number(term)];
    return ref_kind_of(term) == REF_BOOLEAN ? &booleans[ref_number(term)]
                                            : &numbered[ref_kind_of(term)];
}

static ref_text spell(ref_term term, const char *start, const char *end)
{
    ref_text text;
    if (numbered[ref_kind_of(term)].value)
        (void)snprintf(text.bytes, sizeof text.bytes, "%s%u%s", start, ref_number(term), end);
    else
        (void)snprintf(text.bytes, sizeof text.bytes, "%s", start);
    return text;
}

ref_text ref_syntax(ref_term term)
{
    return spell(term, spelling_of(term)->syntax, spelling_of(term)->syntax_end);
}

nsp_term ref_to_library(ref_term term, ref_text *storage)
{
    const spelling *const how = spelling_of(term);
    *storage = spell(term, how->value, "");
    return (nsp_term){.kind = how->kind,
                      .value = {storage->bytes, strlen(storage->bytes)},
                      .datatype = {how->datatype, strlen(how->datatype)}};
}

static bool same_text(nsp_text a, nsp_text b)
{
    return a.length == b.length && (a.length == 0 || memcmp(a.bytes, b.bytes, a.length) == 0);
}

static bool stands_for(ref_term candidate, const nsp_term *term)
{
    if (spelling_of(candidate)->kind != term->kind || term->language.length > 0)
        return false;
    ref_text storage;
    const nsp_term spelled = ref_to_library(candidate, &storage);
    return same_text(spelled.value, term->value) && same_text(spelled.datatype, term->datatype);
}

static size_t final_number(nsp_text text)
{
    size_t number = 0;
    for (size_t i = 0; i < text.length; i++)
        number = text.bytes[i] >= '0' && text.bytes[i] <= '9'
                     ? number * 10 + (size_t)(text.bytes[i] - '0')
                     : 0;
    return number;
}

static bool is_written_as(ref_term candidate, nsp_text word)
{
    ref_text storage;
    const nsp_term term = ref_to_library(candidate, &storage);
    char in_full[2 * sizeof storage];
    if (term.kind == NSP_IRI)
        (void)snprintf(in_full, sizeof in_full, "<%s>", term.value.bytes);
    else
        (void)snprintf(in_full, sizeof in_full, "\"%s\"^^<%s>", term.value.bytes,
                       term.datatype.bytes);
    return same_text(word, nsp_text_of(in_full)) ||
           same_text(word, nsp_text_of(ref_syntax(candidate).bytes));
}

ref_term ref_from_library(const nsp_term *term)
{
    const size_t number = final_number(term->value);
    for (ref_kind kind = REF_IRI; kind <= REF_INTEGER; kind++)
        if (stands_for(ref_make(kind, number), term))
            return ref_make(kind, number);
    for (size_t truth = 0; truth <= 1; truth++)
        if (stands_for(ref_make(REF_BOOLEAN, truth), term))
            return ref_make(REF_BOOLEAN, truth);
    for (ref_term word = REF_NONE; word < REF_WORDS; word++)
        if (stands_for(word, term))
            return word;
    fail_msg("an unknown term: %.*s", (int)term->value.length, term->value.bytes);
    return REF_NONE;
}

ref_term ref_from_word(nsp_text word)
{
    size_t digit = 0;
    while (digit < word.length && (word.bytes[digit] < '0' || word.bytes[digit] > '9'))
        digit++;
    const size_t number = digit < word.length ? strtoul(word.bytes + digit, NULL, 10) : 0;
    for (ref_kind kind = REF_IRI; kind <= REF_INTEGER; kind++)
        if (is_written_as(ref_make(kind, number), word))
            return ref_make(kind, number);
    for (size_t truth = 0; truth <= 1; truth++)
        if (is_written_as(ref_make(REF_BOOLEAN, truth), word))
            return ref_make(REF_BOOLEAN, truth);
    for (ref_term term = REF_TYPE; term < REF_WORDS; term++)
        if (is_written_as(term, word))
            return term;
    return same_text(word, nsp_text_of("a")) ? REF_TYPE : REF_NONE;
}
