#include "tests/reference/term.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/test.h"

#define XSD "http://www.w3.org/2001/XMLSchema#"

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
    [REF_INTEGER] = {NSP_LITERAL, XSD "integer", "", "", ""},
    [REF_VARIABLE] = {NSP_UNBOUND, "", "v", "?v", ""},
};

static const spelling vocabulary[] = {
    {NSP_UNBOUND, "", "", "UNDEF", ""},
    {NSP_IRI, "", REF_RDF "type", "rdf:type", ""},
    {NSP_IRI, "", REF_RDFS "subClassOf", "rdfs:subClassOf", ""},
    {NSP_IRI, "", REF_RDFS "subPropertyOf", "rdfs:subPropertyOf", ""},
    {NSP_IRI, "", REF_RDFS "domain", "rdfs:domain", ""},
    {NSP_IRI, "", REF_RDFS "range", "rdfs:range", ""},
};

static const spelling booleans[] = {
    {NSP_LITERAL, XSD "boolean", "false", "false", ""},
    {NSP_LITERAL, XSD "boolean", "true", "true", ""},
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

ref_term ref_from_library(const nsp_term *term)
{
    const size_t number = final_number(term->value);
    const ref_term candidates[] = {ref_make(REF_IRI, number),
                                   ref_make(REF_BLANK, number),
                                   ref_make(REF_STRING, number),
                                   ref_make(REF_INTEGER, number),
                                   ref_make(REF_BOOLEAN, 0),
                                   ref_make(REF_BOOLEAN, 1),
                                   REF_TYPE,
                                   REF_SC,
                                   REF_SP,
                                   REF_DOM,
                                   REF_RANGE,
                                   REF_NONE};
    for (size_t i = 0; i < NSP_COUNT_OF(candidates); i++)
        if (stands_for(candidates[i], term))
            return candidates[i];
    fail_msg("an unknown term: %.*s", (int)term->value.length, term->value.bytes);
    return REF_NONE;
}
