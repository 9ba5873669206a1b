/* The few terms that random cases are made of. A term is a number from which its text follows. */
#ifndef TESTS_REFERENCE_TERM_H
#define TESTS_REFERENCE_TERM_H

#include "nsparql.h"

typedef uint32_t ref_term;

typedef enum {
    REF_VOCABULARY,
    REF_IRI,      /* :t7 */
    REF_BLANK,    /* _:b7 */
    REF_STRING,   /* "s7" */
    REF_INTEGER,  /* 7 */
    REF_BOOLEAN,  /* false, true */
    REF_VARIABLE, /* ?v7 */
    REF_KINDS
} ref_kind;

enum {
    REF_NONE = 0, /* unbound, free, or an error */
    REF_TYPE,
    REF_SC,
    REF_SP,
    REF_DOM,
    REF_RANGE,
    /* Those that the rules of the full regime name */
    REF_PROPERTY,
    REF_RESOURCE,
    REF_CLASS,
    REF_LITERAL,
    REF_DATATYPE,
    REF_MEMBERSHIP,
    REF_MEMBER,
    REF_MEMBER_1,
    /* Those that its axioms alone name */
    REF_SUBJECT,
    REF_PREDICATE,
    REF_OBJECT,
    REF_STATEMENT,
    REF_FIRST,
    REF_REST,
    REF_NIL,
    REF_LIST,
    REF_VALUE,
    REF_ALT,
    REF_BAG,
    REF_SEQ,
    REF_CONTAINER,
    REF_SEE_ALSO,
    REF_DEFINED_BY,
    REF_COMMENT,
    REF_LABEL,
    REF_LANG_STRING,
    REF_XSD_STRING,
    REF_WORDS
};

#define REF_NAMESPACE "http://example.org/"
#define REF_RDF "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
#define REF_RDFS "http://www.w3.org/2000/01/rdf-schema#"
#define REF_XSD "http://www.w3.org/2001/XMLSchema#"

static inline ref_term ref_make(ref_kind kind, size_t number)
{
    return (ref_term)(kind == REF_VOCABULARY ? number : REF_WORDS + number * REF_KINDS + kind);
}

static inline ref_kind ref_kind_of(ref_term term)
{
    return term < REF_WORDS ? REF_VOCABULARY : (ref_kind)((term - REF_WORDS) % REF_KINDS);
}

static inline uint32_t ref_number(ref_term term)
{
    return term < REF_WORDS ? term : (term - REF_WORDS) / REF_KINDS;
}

static inline bool ref_is_iri(ref_term term)
{
    return term != REF_NONE && ref_kind_of(term) <= REF_IRI;
}

static inline bool ref_is_literal(ref_term term)
{
    return ref_kind_of(term) >= REF_STRING && ref_kind_of(term) <= REF_BOOLEAN;
}

typedef struct {
    char bytes[72];
} ref_text;

/** The term in Turtle and SPARQL, with the prefixes `:`, `rdf:`, `rdfs:` and `xsd:`. */
ref_text ref_syntax(ref_term term);

/** The term as the library takes it. It points into `storage`. */
nsp_term ref_to_library(ref_term term, ref_text *storage);

/** The other way. Fails the test on a term that no number stands for. */
ref_term ref_from_library(const nsp_term *term);

/** The term that `word` writes, with a prefix or in full, or else REF_NONE. */
ref_term ref_from_word(nsp_text word);

#endif
