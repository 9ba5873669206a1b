/* The rules as data, under their names in Hayes and Patel-Schneider, "RDF 1.1 Semantics". */
#ifndef NSP_RDFS_PROOF_CALCULUS_H
#define NSP_RDFS_PROOF_CALCULUS_H

#include "index/matches.h"
#include "rdfs/regime.h"

/** What a rule is written with: the vocabulary, which starts as its ids do, and then variables. */
enum {
    NSP_SYMBOL_RESOURCE = NSP_FIRST_FREE_ID,
    NSP_SYMBOL_CLASS,
    NSP_SYMBOL_PROPERTY,
    NSP_SYMBOL_LITERAL,
    NSP_SYMBOL_DATATYPE,
    NSP_SYMBOL_MEMBERSHIP,
    NSP_SYMBOL_MEMBER,
    NSP_FIRST_VARIABLE,
    NSP_SYMBOLS = NSP_FIRST_VARIABLE + 4
};

/** A triple of symbols. */
typedef struct {
    uint8_t at[NSP_POSITIONS];
} nsp_formula;

/** The term that each symbol stands for; NSP_NO_ID for a variable that has none yet. */
typedef struct {
    nsp_id of[NSP_SYMBOLS];
} nsp_valuation;

enum { NSP_MOST_PREMISES = 2 };

typedef struct {
    const char *name;
    const char *gloss; /* a few words for people, or NULL */
    nsp_formula conclusion;
    uint8_t premise_count;
    nsp_formula premises[NSP_MOST_PREMISES];
    enum { NSP_PLAIN_RULE, NSP_INHERITS_TYPE, NSP_TRANSITIVE, NSP_REFLEXIVE } kind;
} nsp_named_rule;

/** The reasons for a triple that needs no premise. They have a name and a gloss alone. */
extern const nsp_named_rule nsp_as_stored, nsp_as_axiom, nsp_as_datatype;

/** The regime's rules that have premises, in static storage. */
const nsp_named_rule *nsp_rules_of(const nsp_regime *regime, size_t *count);

/** The valuation that knows the vocabulary, and no variable. */
nsp_valuation nsp_vocabulary_of(const nsp_regime *regime);

#endif
