/* One graph, indexed three ways: SPO, POS and OSP.
 *
 * A graph is a view of a flat image that holds no pointers. Every lookup gives a sorted slice of
 * that image and allocates nothing. Readers go through the functions here and in edges.h and
 * relation.h, never the members. Any id may be asked for, and any may stand anywhere in a
 * triple: the index does not care whether RDF allows it.
 *
 * A graph may also have a patch of changes. A slice that it touches lies elsewhere, and is made on
 * first use: see revision.h. The functions with "frozen" in their names look past the patch.
 *
 * The image may be a damaged file's. Slices still lie within it, but then need not be sorted or
 * agree with each other, and their ids may be any number: check one before using it as an index. */
#ifndef NSP_INDEX_GRAPH_H
#define NSP_INDEX_GRAPH_H

#include "index/edges.h"
#include "index/matches.h"
#include "index/profiles.h"
#include "index/relation.h"

typedef struct {
    nsp_id subject, predicate, object;
} nsp_triple;

typedef NSP_VECTOR(nsp_triple) nsp_triple_vector;

/** Where a predicate's part of each POS array begins. The next entry says where it ends. */
typedef struct {
    uint32_t objects, object_blocks, subjects, subject_blocks;
} nsp_relation_entry;

typedef struct {
    nsp_patch patch;
    uint32_t triple_count;
    bool is_reduced;
    nsp_adjacency spo, osp;
    struct {
        nsp_keys predicates;
        const nsp_relation_entry *entries;
        const nsp_id *objects; /* the distinct ones of each predicate */
        const nsp_key_block *object_blocks;
        const uint32_t *starts; /* into `ends`, one for each of `objects` and one more */
        const nsp_id *ends;
        const nsp_id *subjects; /* the distinct ones of each predicate: a summary */
        const nsp_key_block *subject_blocks;
    } pos;
    nsp_profiles profiles;
} nsp_graph;

/* The slow halves of what follows, for a graph with a patch. */
nsp_ids nsp_patched_terms(const nsp_graph *graph, nsp_ids frozen, nsp_position position);
nsp_edges nsp_patched_edges(const nsp_graph *graph, nsp_id term, bool outgoing);
size_t nsp_patched_degree(const nsp_graph *graph, nsp_id term, bool outgoing);
nsp_relation nsp_patched_relation(const nsp_graph *graph, nsp_id predicate, bool is_whole);

/* ---- Whole graphs -------------------------------------------------------------------------- */

/** A count after changes that come to `balance`. Only damage would take it below 0. */
static inline size_t nsp_add_balance(size_t count, int32_t balance)
{
    return (int64_t)count + balance > 0 ? (size_t)((int64_t)count + balance) : 0;
}

static inline size_t nsp_graph_size(const nsp_graph *graph)
{
    return nsp_add_balance(graph->triple_count, graph->patch.balance);
}

/** The terms at a position before any patch: good for an estimate, and never a copy. */
static inline nsp_ids nsp_frozen_terms(const nsp_graph *graph, nsp_position position)
{
    return nsp_keys_ids(position == NSP_SUBJECT  ? &graph->spo.keys
                        : position == NSP_OBJECT ? &graph->osp.keys
                                                 : &graph->pos.predicates);
}

static inline nsp_ids nsp_graph_terms(const nsp_graph *graph, nsp_position position)
{
    const nsp_ids frozen = nsp_frozen_terms(graph, position);
    return graph->patch.revision ? nsp_patched_terms(graph, frozen, position) : frozen;
}

static inline nsp_ids nsp_graph_subjects(const nsp_graph *graph)
{
    return nsp_graph_terms(graph, NSP_SUBJECT);
}

static inline nsp_ids nsp_graph_predicates(const nsp_graph *graph)
{
    return nsp_graph_terms(graph, NSP_PREDICATE);
}

static inline nsp_ids nsp_graph_objects(const nsp_graph *graph)
{
    return nsp_graph_terms(graph, NSP_OBJECT);
}

static inline bool nsp_graph_has_subject(const nsp_graph *graph, nsp_id id)
{
    return nsp_may_be_patched(&graph->patch, id, NSP_NO_ID, true)
               ? nsp_patched_degree(graph, id, true) > 0
               : nsp_keys_contain(&graph->spo.keys, id);
}

static inline bool nsp_graph_has_predicate(const nsp_graph *graph, nsp_id id)
{
    return graph->patch.revision ? nsp_patched_relation(graph, id, false).triple_count > 0
                                 : nsp_keys_contain(&graph->pos.predicates, id);
}

/** Whether `id` is a subject or an object. */
static inline bool nsp_graph_has_node(const nsp_graph *graph, nsp_id id)
{
    return nsp_graph_has_subject(graph, id) ||
           (nsp_may_be_patched(&graph->patch, id, NSP_NO_ID, false)
                ? nsp_patched_degree(graph, id, false) > 0
                : nsp_keys_contain(&graph->osp.keys, id));
}

/** Whether it has a patch, and its version has had so few queries that it may soon be outdated.
 *  What takes a copy of much of it is then best avoided. */
bool nsp_graph_is_fresh(const nsp_graph *graph);

/** NULL if it has none, or if it is fresh and they are not needed. */
const nsp_profiles *nsp_graph_profiles(const nsp_graph *graph, bool are_needed);

/** Appends all of the graph's triples, in SPO order. */
nsp_status nsp_graph_list(nsp_heap *heap, const nsp_graph *graph, nsp_triple_vector *triples);

/* ---- SPO and OSP --------------------------------------------------------------------------- */

static inline nsp_edges nsp_graph_edges(const nsp_graph *graph, nsp_id term, bool outgoing)
{
    return nsp_may_be_patched(&graph->patch, term, NSP_NO_ID, outgoing)
               ? nsp_patched_edges(graph, term, outgoing)
               : nsp_adjacency_of(outgoing ? &graph->spo : &graph->osp, term);
}

/** How many those are, in constant time. */
static inline size_t nsp_graph_degree(const nsp_graph *graph, nsp_id term, bool outgoing)
{
    return nsp_may_be_patched(&graph->patch, term, NSP_NO_ID, outgoing)
               ? nsp_patched_degree(graph, term, outgoing)
               : nsp_adjacency_of(outgoing ? &graph->spo : &graph->osp, term).count;
}

/** The triples of a subject, by predicate and then object. */
static inline nsp_edges nsp_graph_out(const nsp_graph *graph, nsp_id subject)
{
    return nsp_graph_edges(graph, subject, true);
}

/** The triples of an object, by subject and then predicate. */
static inline nsp_edges nsp_graph_in(const nsp_graph *graph, nsp_id object)
{
    return nsp_graph_edges(graph, object, false);
}

/** The triples from `subject` to `object`, by predicate. */
nsp_edges nsp_graph_between(const nsp_graph *graph, nsp_id subject, nsp_id object);

/** The objects of (subject, predicate). */
static inline nsp_ids nsp_graph_targets(const nsp_graph *graph, nsp_id subject, nsp_id predicate)
{
    return nsp_edges_with(nsp_may_be_patched(&graph->patch, subject, predicate, true)
                              ? nsp_patched_edges(graph, subject, true)
                              : nsp_adjacency_of(&graph->spo, subject),
                          predicate);
}

static inline nsp_ids nsp_frozen_targets(const nsp_graph *graph, nsp_id subject, nsp_id predicate)
{
    return nsp_edges_with(nsp_adjacency_of(&graph->spo, subject), predicate);
}

static inline bool nsp_graph_has(const nsp_graph *graph, nsp_id subject, nsp_id predicate,
                                 nsp_id object)
{
    return nsp_ids_contain(nsp_graph_targets(graph, subject, predicate), object);
}

/* ---- POS ----------------------------------------------------------------------------------- */

nsp_relation nsp_frozen_relation(const nsp_graph *graph, nsp_id predicate);

/** The triples of `predicate`; none if the graph does not use it. If a patch touches them, the
 *  first call copies them all. */
static inline nsp_relation nsp_graph_relation(const nsp_graph *graph, nsp_id predicate)
{
    return graph->patch.revision ? nsp_patched_relation(graph, predicate, true)
                                 : nsp_frozen_relation(graph, predicate);
}

/** The same in constant time, for its `triple_count` and an object's sources; its keys are good
 *  only for an estimate. It points into `*graph`. */
static inline nsp_relation nsp_graph_glance(const nsp_graph *graph, nsp_id predicate)
{
    return graph->patch.revision ? nsp_patched_relation(graph, predicate, false)
                                 : nsp_frozen_relation(graph, predicate);
}

/** For many lookups of sources: a glance, or the whole relation, which is faster to look into, if
 *  that is cheap to copy and the graph is not fresh. */
static inline nsp_relation nsp_graph_lookups(const nsp_graph *graph, nsp_id predicate)
{
    enum { MOST_COPIED = 1 << 18 };
    const nsp_relation glance = nsp_graph_glance(graph, predicate);
    return glance.patch && glance.triple_count <= MOST_COPIED && !nsp_graph_is_fresh(graph)
               ? nsp_graph_relation(graph, predicate)
               : glance;
}

#endif
