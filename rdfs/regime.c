/* The axioms are those of Hayes and Patel-Schneider, "RDF 1.1 Semantics". */
#include "rdfs/regime.h"

#include "base/term.h"

#define RESOURCE NSP_RDFS "Resource"
#define CLASS NSP_RDFS "Class"
#define PROPERTY NSP_RDF "Property"
#define LITERAL NSP_RDFS "Literal"
#define DATATYPE NSP_RDFS "Datatype"
#define MEMBERSHIP NSP_RDFS "ContainerMembershipProperty"
#define MEMBER NSP_RDFS "member"

static const struct {
    const char *property, *domain, *range;
} signatures[] = {
    {NSP_RDF "type", RESOURCE, CLASS},
    {NSP_RDFS "domain", PROPERTY, CLASS},
    {NSP_RDFS "range", PROPERTY, CLASS},
    {NSP_RDFS "subPropertyOf", PROPERTY, PROPERTY},
    {NSP_RDFS "subClassOf", CLASS, CLASS},
    {NSP_RDF "subject", NSP_RDF "Statement", RESOURCE},
    {NSP_RDF "predicate", NSP_RDF "Statement", RESOURCE},
    {NSP_RDF "object", NSP_RDF "Statement", RESOURCE},
    {MEMBER, RESOURCE, RESOURCE},
    {NSP_RDF "first", NSP_RDF "List", RESOURCE},
    {NSP_RDF "rest", NSP_RDF "List", NSP_RDF "List"},
    {NSP_RDFS "seeAlso", RESOURCE, RESOURCE},
    {NSP_RDFS "isDefinedBy", RESOURCE, RESOURCE},
    {NSP_RDFS "comment", RESOURCE, LITERAL},
    {NSP_RDFS "label", RESOURCE, LITERAL},
    {NSP_RDF "value", RESOURCE, RESOURCE},
};

static const struct {
    const char *subject;
    nsp_id predicate;
    const char *object;
} statements[] = {
    {NSP_RDF "type", NSP_ID_TYPE, PROPERTY},
    {NSP_RDF "subject", NSP_ID_TYPE, PROPERTY},
    {NSP_RDF "predicate", NSP_ID_TYPE, PROPERTY},
    {NSP_RDF "object", NSP_ID_TYPE, PROPERTY},
    {NSP_RDF "first", NSP_ID_TYPE, PROPERTY},
    {NSP_RDF "rest", NSP_ID_TYPE, PROPERTY},
    {NSP_RDF "value", NSP_ID_TYPE, PROPERTY},
    {NSP_RDF "nil", NSP_ID_TYPE, NSP_RDF "List"},
    {NSP_RDF "Alt", NSP_ID_SUBCLASS, NSP_RDFS "Container"},
    {NSP_RDF "Bag", NSP_ID_SUBCLASS, NSP_RDFS "Container"},
    {NSP_RDF "Seq", NSP_ID_SUBCLASS, NSP_RDFS "Container"},
    {MEMBERSHIP, NSP_ID_SUBCLASS, PROPERTY},
    {DATATYPE, NSP_ID_SUBCLASS, CLASS},
    {NSP_RDFS "isDefinedBy", NSP_ID_SUBPROPERTY, NSP_RDFS "seeAlso"},
    /* The recognised datatypes, by rule rdfs1. */
    {NSP_XSD "string", NSP_ID_TYPE, DATATYPE},
    {NSP_RDF "langString", NSP_ID_TYPE, DATATYPE},
};

static nsp_status intern(nsp_terms *terms, const char *iri, nsp_id *id)
{
    const nsp_term term = nsp_iri(iri);
    return nsp_terms_intern(terms, &term, id);
}

static nsp_status add_axiom(nsp_regime *regime, nsp_terms *terms, const char *subject,
                            nsp_id predicate, const char *object)
{
    nsp_triple axiom = {.predicate = predicate};
    NSP_TRY(intern(terms, subject, &axiom.subject));
    NSP_TRY(intern(terms, object, &axiom.object));
    return NSP_PUSH(terms->task->heap, &regime->axioms, axiom);
}

static bool is_membership(nsp_text iri)
{
    const size_t digits = sizeof NSP_RDF "_" - 1;
    bool fits = iri.length > digits && iri.bytes[digits - 1] == '_' && iri.bytes[digits] != '0';
    for (size_t i = digits; fits && i < iri.length; i++)
        fits = nsp_is_digit(iri.bytes[i]);
    return fits;
}

static nsp_status find_memberships(nsp_regime *regime, const nsp_terms *terms)
{
    nsp_id_vector *const found = &regime->memberships;
    nsp_buffer scratch = {.heap = terms->task->heap};
    nsp_status status =
        nsp_dictionary_list_namespace(scratch.heap, terms->stored, NSP_TEXT(NSP_RDF), found);
    size_t kept = 0;
    for (size_t i = 0; i < found->count && status == NSP_OK; i++) {
        nsp_term term;
        status = nsp_terms_get(terms, found->items[i], &scratch, &term);
        if (status == NSP_OK && is_membership(term.value))
            found->items[kept++] = found->items[i];
    }
    found->count = kept;
    nsp_buffer_free(&scratch);
    return status;
}

static nsp_status init_full(nsp_regime *regime, nsp_terms *terms)
{
    for (size_t i = 0; i < NSP_COUNT_OF(signatures); i++) {
        const char *const property = signatures[i].property;
        NSP_TRY(add_axiom(regime, terms, property, NSP_ID_DOMAIN, signatures[i].domain));
        NSP_TRY(add_axiom(regime, terms, property, NSP_ID_RANGE, signatures[i].range));
    }
    for (size_t i = 0; i < NSP_COUNT_OF(statements); i++)
        NSP_TRY(add_axiom(regime, terms, statements[i].subject, statements[i].predicate,
                          statements[i].object));
    NSP_TRY(intern(terms, RESOURCE, &regime->resource));
    NSP_TRY(intern(terms, CLASS, &regime->class_));
    NSP_TRY(intern(terms, PROPERTY, &regime->property));
    NSP_TRY(intern(terms, LITERAL, &regime->literal));
    NSP_TRY(intern(terms, DATATYPE, &regime->datatype));
    NSP_TRY(intern(terms, MEMBERSHIP, &regime->membership));
    NSP_TRY(intern(terms, MEMBER, &regime->member));
    return find_memberships(regime, terms);
}

nsp_status nsp_regime_init(nsp_regime *regime, nsp_terms *terms, nsp_entailment entailment)
{
    *regime = (nsp_regime){.entailment = entailment, .terms = terms};
    if (entailment == NSP_ENTAIL_RDFS_FULL)
        NSP_TRY(init_full(regime, terms));
    regime->marks = nsp_mark_pool_for(terms->task->heap, nsp_terms_end(terms));
    return NSP_OK;
}

void nsp_regime_free(nsp_regime *regime)
{
    nsp_mark_pool_free(&regime->marks);
    NSP_VECTOR_FREE(&regime->axioms);
    NSP_VECTOR_FREE(&regime->memberships);
}
