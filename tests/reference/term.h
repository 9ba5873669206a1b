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
    REF_TYPE = 1 * REF_KINDS,
    REF_SC = 2 * REF_KINDS,
    REF_SP = 3 * REF_KINDS,
    REF_DOM = 4 * REF_KINDS,
    REF_RANGE = 5 * REF_KINDS
};

#define REF_NAMESPACE "http://example.org/"
#define REF_RDF "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
#define REF_RDFS "http://www.w3.org/2000/01/rdf-schema#"

static inline ref_term ref_make(ref_kind kind, size_t number)
{
    return (ref_term)(number * REF_KINDS + kind);
}

static inline ref_kind ref_kind_of(ref_term term)
{
    return (ref_kind)(term % REF_KINDS);
}

static inline uint32_t ref_number(ref_term term)
{
    return term / REF_KINDS;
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
    char bytes[64];
} ref_text;

/** The term in Turtle and SPARQL, with the prefixes `:`, `rdf:` and `rdfs:`. */
ref_text ref_syntax(ref_term term);

/** The term as the library takes it. It points into `storage`. */
nsp_term ref_to_library(ref_term term, ref_text *storage);

/** The other way. Fails the test on a term that no number stands for. */
ref_term ref_from_library(const nsp_term *term);

#endif
