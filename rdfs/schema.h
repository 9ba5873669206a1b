/* A graph's schema, settled: which predicates count as the five vocabulary terms, and from that the
 * paths that stand for the closure's type, subclass and subproperty triples.
 *
 * These three are the only predicates that the rules derive triples for, other than by inheritance.
 * So a predicate's triples in the closure are the stored ones of the predicates below it, and the
 * derived ones of those of the three that are below it. */
#ifndef NSP_RDFS_SCHEMA_H
#define NSP_RDFS_SCHEMA_H

#include "eval/search.h"

/** The predicates with derived triples are the ids from NSP_ID_TYPE up to this one. */
enum { NSP_LAST_DERIVED = NSP_ID_SUBPROPERTY };

/** The ways in which a term gets a type. */
typedef struct {
    const nsp_nre *stated;
    const nsp_nre *as_subject, *as_object; /* to the predicates of its triples */
    const nsp_nre *domain, *range;         /* from those to the classes */
    /* Type triples are triples too: from their subjects and objects to rdf:type. */
    const nsp_nre *as_instance, *as_class;
    const nsp_nre *as_anything; /* to `top_class` */
    nsp_id top_class;
    const nsp_nre *superclasses; /* from any of those classes */
    bool is_by_traits;           /* no predicate but rdf:type states types */
} nsp_typing;

typedef struct {
    nsp_evaluator *evaluator;
    nsp_ids below[NSP_FIRST_FREE_ID]; /* each vocabulary term and its subproperties, sorted */
    /* A derived predicate is below another vocabulary term. No path is exact then. */
    bool feeds_back;

    const nsp_nre *subject; /* passes the stored subjects that are legal */
    const nsp_nre *lift;    /* from a predicate to itself and its legal superproperties */
    const nsp_nre *derived[NSP_LAST_DERIVED + 1]; /* the legal triples of each */
    const nsp_nre *generalised_type;              /* with literals as subjects too */
    nsp_typing typing;
    nsp_search *descent; /* down the subproperties, for nsp_schema_below */
} nsp_schema;

/** Looks at the schema's triples alone, and of those only at what lies below the vocabulary.
 *  `top_class`, unless NSP_NO_ID, is a type of every term. `literal_subjects` says that the layers
 *  have such triples. Tells the evaluator if rdf:type is a term of the closure alone. */
nsp_status nsp_schema_settle(nsp_evaluator *evaluator, nsp_id top_class, bool literal_subjects,
                             nsp_schema *schema);

/** The IRIs among `properties` and all their subproperties; good until the next call. */
nsp_status nsp_schema_below(nsp_schema *schema, nsp_ids properties, nsp_ids *below);

/** One step by any of `predicates` that the layers use. */
const nsp_nre *nsp_schema_stored(const nsp_schema *schema, nsp_ids predicates);

/** One step by the vocabulary term `word`, or by a predicate below it. */
const nsp_nre *nsp_schema_stated(const nsp_schema *schema, nsp_id word);

/** That step, repeated as `kind` says. */
const nsp_nre *nsp_schema_repeated(const nsp_schema *schema, nsp_nre_kind kind, nsp_id word);

#endif
