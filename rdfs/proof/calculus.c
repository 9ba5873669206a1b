#include "rdfs/proof/calculus.h"

enum {
    TYPE = NSP_ID_TYPE,
    SC = NSP_ID_SUBCLASS,
    SP = NSP_ID_SUBPROPERTY,
    DOM = NSP_ID_DOMAIN,
    RANGE = NSP_ID_RANGE,
    RESOURCE = NSP_SYMBOL_RESOURCE,
    CLASS = NSP_SYMBOL_CLASS,
    PROPERTY = NSP_SYMBOL_PROPERTY,
    LITERAL = NSP_SYMBOL_LITERAL,
    DATATYPE = NSP_SYMBOL_DATATYPE,
    MEMBERSHIP = NSP_SYMBOL_MEMBERSHIP,
    MEMBER = NSP_SYMBOL_MEMBER,
    A = NSP_FIRST_VARIABLE,
    B,
    X,
    Y
};

enum { BASIC_RULES = 6 };

const nsp_named_rule nsp_as_stored = {.name = "stored"};
const nsp_named_rule nsp_as_axiom = {.name = "axiom"};
const nsp_named_rule nsp_as_datatype = {.name = "rdfs1", .gloss = "a recognised datatype"};

/* clang-format off */
static const nsp_named_rule rules[] = {
    {"rdfs9", "instance of a subclass",
     {{X, TYPE, B}}, 2, {{{A, SC, B}}, {{X, TYPE, A}}}, NSP_INHERITS_TYPE},
    {"rdfs2", "domain of a property",
     {{X, TYPE, B}}, 2, {{{A, DOM, B}}, {{X, A, Y}}}, NSP_PLAIN_RULE},
    {"rdfs3", "range of a property",
     {{Y, TYPE, B}}, 2, {{{A, RANGE, B}}, {{X, A, Y}}}, NSP_PLAIN_RULE},
    {"rdfs11", "subclass of a subclass",
     {{X, SC, Y}}, 2, {{{X, SC, A}}, {{A, SC, Y}}}, NSP_TRANSITIVE},
    {"rdfs5", "subproperty of a subproperty",
     {{X, SP, Y}}, 2, {{{X, SP, A}}, {{A, SP, Y}}}, NSP_TRANSITIVE},
    {"rdfs7", "triple of a subproperty",
     {{X, B, Y}}, 2, {{{A, SP, B}}, {{X, A, Y}}}, NSP_PLAIN_RULE},

    {"rdfD2", "a predicate is a property",
     {{A, TYPE, PROPERTY}}, 1, {{{X, A, Y}}}, NSP_PLAIN_RULE},
    {"rdfs4a", "a subject is a resource",
     {{X, TYPE, RESOURCE}}, 1, {{{X, A, Y}}}, NSP_PLAIN_RULE},
    {"rdfs4b", "an object is a resource",
     {{Y, TYPE, RESOURCE}}, 1, {{{X, A, Y}}}, NSP_PLAIN_RULE},
    /* A premise with an open predicate is sought among stored triples and axioms alone. That
     * misses only the terms that are no more than predicates there, which this case is for. */
    {"rdfs4a", "a subject is a resource",
     {{X, TYPE, RESOURCE}}, 1, {{{X, TYPE, PROPERTY}}}, NSP_PLAIN_RULE},
    {"rdfs6", "a property is its own subproperty",
     {{X, SP, X}}, 1, {{{X, TYPE, PROPERTY}}}, NSP_REFLEXIVE},
    {"rdfs8", "a class is below rdfs:Resource",
     {{X, SC, RESOURCE}}, 1, {{{X, TYPE, CLASS}}}, NSP_PLAIN_RULE},
    {"rdfs10", "a class is its own subclass",
     {{X, SC, X}}, 1, {{{X, TYPE, CLASS}}}, NSP_REFLEXIVE},
    {"rdfs12", "a membership property is below rdfs:member",
     {{X, SP, MEMBER}}, 1, {{{X, TYPE, MEMBERSHIP}}}, NSP_PLAIN_RULE},
    {"rdfs13", "a datatype is below rdfs:Literal",
     {{X, SC, LITERAL}}, 1, {{{X, TYPE, DATATYPE}}}, NSP_PLAIN_RULE},
};
/* clang-format on */

const nsp_named_rule *nsp_rules_of(const nsp_regime *regime, size_t *count)
{
    *count = regime->entailment == NSP_ENTAIL_RDFS_FULL ? NSP_COUNT_OF(rules) : BASIC_RULES;
    return rules;
}

nsp_valuation nsp_vocabulary_of(const nsp_regime *regime)
{
    return (nsp_valuation){{[TYPE] = TYPE,
                            [SC] = SC,
                            [SP] = SP,
                            [DOM] = DOM,
                            [RANGE] = RANGE,
                            [RESOURCE] = regime->resource,
                            [CLASS] = regime->class_,
                            [PROPERTY] = regime->property,
                            [LITERAL] = regime->literal,
                            [DATATYPE] = regime->datatype,
                            [MEMBERSHIP] = regime->membership,
                            [MEMBER] = regime->member}};
}
