/* RDF terms as text, and the IRIs that the engine knows. */
#ifndef NSP_BASE_TERM_H
#define NSP_BASE_TERM_H

#include "base/text.h"

#define NSP_RDF "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
#define NSP_RDFS "http://www.w3.org/2000/01/rdf-schema#"
#define NSP_XSD "http://www.w3.org/2001/XMLSchema#"
#define NSP_OWL "http://www.w3.org/2002/07/owl#"

/** A statement. The graph is unbound for the default graph. */
typedef struct {
    nsp_term subject, predicate, object, graph;
} nsp_quad;

/** Whether the terms are the same in RDF: xsd:string is implied, and a language has no case. */
bool nsp_term_equal(const nsp_term *a, const nsp_term *b);

/** The datatype as nsp_term defines it: empty for xsd:string, and beside a language. */
static inline nsp_text nsp_term_datatype(const nsp_term *literal)
{
    const bool implied = literal->language.length > 0 ||
                         nsp_text_equal(literal->datatype, NSP_TEXT(NSP_XSD "string"));
    return implied ? NSP_TEXT("") : literal->datatype;
}

/** Whether `text` is a lexical form of xsd:boolean. */
static inline bool nsp_boolean_parse(nsp_text text, bool *boolean)
{
    *boolean = nsp_text_equal(text, NSP_TEXT("true")) || nsp_text_equal(text, NSP_TEXT("1"));
    return *boolean || nsp_text_equal(text, NSP_TEXT("false")) ||
           nsp_text_equal(text, NSP_TEXT("0"));
}

/** LANGTAG, without its `@`. */
bool nsp_is_language_tag(nsp_text tag);

/** Why `term` could not be written in N-Triples, or NULL if it could. */
const char *nsp_term_fault(const nsp_term *term);

#endif
