#include "rdfs/lifts.h"

enum {
    SLOTS = 1 << 12, /* predicates have low ids, so few share one */
    SHORT_LIST = 32  /* a longer one costs as much to copy as to search for */
};

typedef struct {
    nsp_id predicate;
    nsp_predicate_role role;
    uint8_t count;
    const nsp_id *lifted; /* NULL until they are known */
} slot;

struct nsp_lifts {
    const nsp_schema *schema;
    nsp_search *search;
    slot *slots;
    size_t mask;
    size_t lists_left; /* that may be kept */
};

nsp_status nsp_lifts_new(const nsp_schema *schema, nsp_lifts **lifts)
{
    nsp_evaluator *const evaluator = schema->evaluator;
    size_t count = 16;
    while (count <
           nsp_min(SLOTS, nsp_frozen_terms(evaluator->layers.graphs, NSP_PREDICATE).count + 8))
        count *= 2;
    slot *const slots = NSP_ARENA_NEW(&evaluator->arena, slot, count);
    *lifts = NSP_ARENA_NEW(&evaluator->arena, nsp_lifts, 1);
    if (!slots || !*lifts)
        return NSP_ERR_NO_MEMORY;
    **lifts = (nsp_lifts){schema, NULL, slots, count - 1, 2 * count};
    return nsp_search_for(evaluator, schema->lift, false, &(*lifts)->search);
}

static bool is_in_hierarchy(const nsp_schema *schema, nsp_id predicate)
{
    const nsp_layers *const layers = &schema->evaluator->layers;
    const nsp_ids links = schema->below[NSP_ID_SUBPROPERTY];
    for (size_t layer = 0; layer < layers->count; layer++)
        for (size_t i = 0; i < links.count; i++) {
            const nsp_relation relation =
                nsp_graph_relation(&layers->graphs[layer], links.items[i]);
            if (nsp_keys_contain(&relation.subjects, predicate) ||
                nsp_keys_contain(&relation.objects, predicate))
                return true;
        }
    return false;
}

static slot *slot_of(nsp_lifts *lifts, nsp_id predicate)
{
    slot *const found = &lifts->slots[predicate & lifts->mask];
    if (NSP_UNLIKELY(found->predicate != predicate)) {
        const nsp_schema *const schema = lifts->schema;
        *found = (slot){.predicate = predicate};
        found->role.is_isolated = !is_in_hierarchy(schema, predicate) &&
                                  nsp_terms_kind(schema->evaluator->terms, predicate) == NSP_IRI;
        for (nsp_id word = NSP_ID_TYPE; word < NSP_FIRST_FREE_ID; word++)
            found->role.counts_as |=
                (uint8_t)(nsp_ids_contain(schema->below[word], predicate) << word);
    }
    return found;
}

nsp_predicate_role nsp_role_of(nsp_lifts *lifts, nsp_id predicate)
{
    return slot_of(lifts, predicate)->role;
}

nsp_status nsp_lift(nsp_lifts *lifts, nsp_ids predicates, nsp_ids *lifted)
{
    slot *const sole = predicates.count == 1 ? slot_of(lifts, predicates.items[0]) : NULL;
    if (sole && sole->lifted) {
        *lifted = (nsp_ids){sole->lifted, sole->count};
        return NSP_OK;
    }
    nsp_search_undo(lifts->search);
    for (size_t i = 0; i < predicates.count; i++)
        NSP_TRY(nsp_search_add(lifts->search, predicates.items[i]));
    NSP_TRY(nsp_search_finish(lifts->search));
    *lifted = nsp_search_ends(lifts->search);
    if (!sole || lifted->count > SHORT_LIST || lifts->lists_left == 0)
        return NSP_OK;
    lifts->lists_left--;
    sole->count = (uint8_t)lifted->count;
    sole->lifted = nsp_arena_copy(&lifts->schema->evaluator->arena, lifted->items, lifted->count,
                                  sizeof(nsp_id));
    return sole->lifted ? NSP_OK : NSP_ERR_NO_MEMORY;
}
