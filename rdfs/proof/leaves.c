#include "rdfs/proof/leaves.h"

#include "rdfs/supplement.h"

enum { CHUNK = 64, MOST_GUESSES = 8 };

static nsp_task *task_of(const nsp_leaves *leaves)
{
    return leaves->regime->terms->task;
}

nsp_status nsp_leaves_init(nsp_leaves *leaves, const nsp_regime *regime, const nsp_graph *graph)
{
    *leaves = (nsp_leaves){regime, {{*graph}, 1}, .scan.layers = &leaves->layers};
    if (regime->entailment != NSP_ENTAIL_RDFS_FULL)
        return NSP_OK;
    nsp_triple_vector *const axioms = &leaves->found;
    NSP_TRY(nsp_supplement_axioms(regime, &leaves->layers, axioms));
    NSP_TRY(nsp_image_add_graph(task_of(leaves), &leaves->axioms, axioms->items, axioms->count));
    leaves->layers.graphs[leaves->layers.count++] = nsp_image_first(&leaves->axioms);
    return NSP_OK;
}

/* Appends all matches, or just the first. */
static nsp_status scan(nsp_leaves *leaves, nsp_key pattern, bool takes_all)
{
    nsp_id subjects[CHUNK], predicates[CHUNK], objects[CHUNK];
    nsp_matches matches = {{subjects, predicates, objects}, 0, takes_all ? CHUNK : 1};
    for (size_t i = 0; i < NSP_POSITIONS; i++)
        pattern.at[i] = nsp_is_open(pattern.at[i]) ? NSP_NO_ID : pattern.at[i];
    nsp_scan_open(&leaves->scan, pattern);
    do {
        matches.count = 0;
        nsp_scan_fill(&leaves->scan, &matches);
        for (size_t i = 0; i < matches.count; i++)
            NSP_TRY(NSP_PUSH(task_of(leaves)->heap, &leaves->found,
                             (nsp_triple){subjects[i], predicates[i], objects[i]}));
        NSP_TRY(nsp_task_spend(task_of(leaves), matches.count + 1));
    } while (takes_all && nsp_matches_full(&matches));
    return NSP_OK;
}

/* A scan of a changed relation begins with a copy of it, so some of its old objects are tried
 * first. */
static nsp_status find_one(nsp_leaves *leaves, nsp_key pattern)
{
    const nsp_graph *const stored = &leaves->layers.graphs[0];
    const nsp_id predicate = pattern.at[NSP_PREDICATE];
    const size_t before = leaves->found.count;
    if (stored->patch.revision && pattern.at[NSP_SUBJECT] == NSP_SOME &&
        pattern.at[NSP_OBJECT] == NSP_SOME) {
        const nsp_relation frozen = nsp_frozen_relation(stored, predicate);
        const nsp_ids objects = nsp_keys_ids(&frozen.objects);
        for (size_t i = 0; i < objects.count && leaves->found.count == before;
             i += objects.count / MOST_GUESSES + 1)
            NSP_TRY(scan(leaves, (nsp_key){{NSP_SOME, predicate, objects.items[i]}}, false));
    }
    return leaves->found.count > before ? NSP_OK : scan(leaves, pattern, false);
}

static nsp_ids terms_at(const nsp_graph *graph, nsp_id predicate, nsp_position position)
{
    if (nsp_is_open(predicate))
        return nsp_graph_terms(graph, position);
    const nsp_relation relation = nsp_graph_relation(graph, predicate);
    return nsp_keys_ids(position == NSP_SUBJECT ? &relation.subjects : &relation.objects);
}

/* For a pattern with one NSP_EACH, and no known end. */
static nsp_status find_one_for_each(nsp_leaves *leaves, nsp_key pattern)
{
    nsp_position position = NSP_SUBJECT;
    while (position < NSP_OBJECT && pattern.at[position] != NSP_EACH)
        position++;
    for (size_t layer = 0; layer < leaves->layers.count; layer++) {
        const nsp_ids terms =
            terms_at(&leaves->layers.graphs[layer], pattern.at[NSP_PREDICATE], position);
        nsp_key narrowed = pattern;
        for (size_t i = 0; i < terms.count; i++) {
            narrowed.at[position] = terms.items[i];
            NSP_TRY(find_one(leaves, narrowed));
        }
    }
    return NSP_OK;
}

nsp_status nsp_leaves_find(nsp_leaves *leaves, nsp_key pattern)
{
    leaves->found.count = 0;
    if (!nsp_pattern_has(pattern, NSP_EACH))
        return find_one(leaves, pattern);
    return nsp_pattern_has(pattern, NSP_SOME) ? find_one_for_each(leaves, pattern)
                                              : scan(leaves, pattern, true);
}

const nsp_named_rule *nsp_leaves_reason(const nsp_leaves *leaves, nsp_triple leaf)
{
    if (leaves->layers.count == 1 ||
        !nsp_graph_has(&leaves->layers.graphs[1], leaf.subject, leaf.predicate, leaf.object))
        return &nsp_as_stored;
    return leaf.object == leaves->regime->datatype ? &nsp_as_datatype : &nsp_as_axiom;
}

void nsp_leaves_free(nsp_leaves *leaves)
{
    NSP_VECTOR_FREE(&leaves->axioms);
    NSP_VECTOR_FREE(&leaves->found);
}
