/* What single triples are proved from: a graph's stored triples, and the links of its schema.
 *
 * A link is an sc, sp, domain or range triple that is stored, under that predicate or one below it.
 * The links stand for the whole schema, since the rest follows by transitivity. Where the
 * vocabulary feeds back into itself they do not, and are taken from the closure instead.
 *
 * Triples can be hidden, to see what holds without them. */
#ifndef NSP_UPDATE_RDFS_FACTS_H
#define NSP_UPDATE_RDFS_FACTS_H

#include "index/editor.h"
#include "rdfs/triple_set.h"

/** In a pattern, a subject or object that matches any term. */
#define NSP_ANY ((nsp_id)NSP_NO_ID)

/** The classes of the two reflexive rules. NSP_NO_ID leaves a rule out. */
typedef struct {
    nsp_id class_, property;
} nsp_reflexive;

/** Set the members up to the first gap, and then settle. */
typedef struct {
    nsp_task *task;
    nsp_graph graph;
    nsp_reflexive reflexive;
    /* A shortcut, or NULL: an editor whose graph `name` has the same triples, hidden ones aside. It
     * finds one triple without putting a changed hub's slice together. */
    const nsp_editor *editor;
    nsp_id name;

    nsp_triple_set hidden;
    nsp_triple last_hidden; /* not yet in the set, or zero */
    bool last_hidden_is_link;

    size_t version;                         /* changes whenever the links may have */
    nsp_id_vector below[NSP_FIRST_FREE_ID]; /* each vocabulary term, then its subproperties */
    nsp_triple_set memberships;             /* the same as sp triples */
    nsp_triple_vector grounds;              /* stored triples that entail those */
    bool feeds_back;
    nsp_image closure_image;
    nsp_graph closure;
} nsp_facts;

static inline bool nsp_is_transitive(nsp_id predicate)
{
    return predicate == NSP_ID_SUBCLASS || predicate == NSP_ID_SUBPROPERTY;
}

static inline bool nsp_is_schema_predicate(nsp_id predicate)
{
    return nsp_is_transitive(predicate) || predicate == NSP_ID_DOMAIN || predicate == NSP_ID_RANGE;
}

/** Looks only at what lies below the vocabulary, unless that feeds back. */
nsp_status nsp_facts_settle(nsp_facts *facts);

/** Whether `predicate` is the vocabulary term `word`, or is below it by the links. */
bool nsp_facts_count_as(const nsp_facts *facts, nsp_id predicate, nsp_id word);

/** Whether a stored triple with `predicate` may be a link, or lead to one. */
bool nsp_facts_may_link(const nsp_facts *facts, nsp_id predicate);

static inline bool nsp_facts_is_hidden(const nsp_facts *facts, nsp_triple triple)
{
    return nsp_same_triple(triple, facts->last_hidden) ||
           nsp_triple_set_has(&facts->hidden, triple);
}

/** Whether the triple is stored, and not hidden. */
bool nsp_facts_is_stored(const nsp_facts *facts, nsp_triple triple);

/** Appends up to `limit` of the stored triples that match. */
nsp_status nsp_facts_match(const nsp_facts *facts, nsp_triple pattern, size_t limit,
                           nsp_triple_vector *found);

/** Whether there is one. It does not list the triples of a predicate or a hub to tell. */
nsp_status nsp_facts_have(const nsp_facts *facts, nsp_triple pattern, bool *have);

/** Appends the links that match, each with the predicate under which it is stored. */
nsp_status nsp_facts_links(const nsp_facts *facts, nsp_triple pattern, nsp_triple_vector *found);

/* These settle again if need be. */

nsp_status nsp_facts_hide(nsp_facts *facts, nsp_triple triple);
/** Undoes the last hiding, and no more. */
nsp_status nsp_facts_reveal_last(nsp_facts *facts);
/** Hides these triples and no others. */
nsp_status nsp_facts_hide_only(nsp_facts *facts, const nsp_triple *triples, size_t count);

void nsp_facts_free(nsp_facts *facts);

#endif
