/* The profiles of a graph with a patch: the frozen ones, with each term that has gained or lost a
 * trait moved to where it now belongs. That takes a copy of them, once for a version. */
#include "base/map.h"
#include "base/sort.h"
#include "index/edits.h"
#include "index/traits.h"

enum {
    FREE_PROFILES = 256,   /* that may be added to the frozen ones */
    CHANGES_A_PROFILE = 32 /* so many allow one more */
};

#define NO_PROFILE UINT32_MAX /* of a term that is not in the graph */

typedef struct {
    nsp_profiles profiles;
    nsp_word words[];
} made_profiles;

/* One triple more or less that gives a term a trait. */
typedef struct {
    nsp_id term;
    uint32_t kind;
    nsp_id trait;
    uint32_t is_added;
} trait_change;

typedef struct {
    nsp_task task;
    const nsp_graph *graph;
    const nsp_dictionary *dictionary;
    NSP_VECTOR(trait_change) changes;
    nsp_edits edits;   /* of one term's traits of one kind */
    nsp_id_vector own; /* its traits */
    nsp_edits moves;   /* a profile, a term, and whether it joins or leaves */
    nsp_trait_lists lists;
    nsp_map by_hash;
    size_t count, most;
} regrouper;

static nsp_status note(regrouper *r, nsp_id term, nsp_trait_kind kind, nsp_id trait,
                       nsp_change change)
{
    return NSP_PUSH(r->task.heap, &r->changes,
                    (trait_change){term, kind, trait, change.kind == NSP_CHANGE_ADD});
}

static nsp_status list_changes(regrouper *r)
{
    const nsp_patch *const patch = &r->graph->patch;
    for (uint32_t number = patch->latest; number > patch->floor;
         number = nsp_patch_entry(patch, number)->links[NSP_BY_GRAPH].previous) {
        const nsp_change change = nsp_patch_entry(patch, number)->change;
        const nsp_triple triple = change.triple;
        if (!nsp_change_has_triple(change))
            continue;
        NSP_TRY(note(r, triple.subject, NSP_TRAIT_SUBJECT_OF, triple.predicate, change));
        if (!nsp_dictionary_is_literal(r->dictionary, triple.object))
            NSP_TRY(note(r, triple.object, NSP_TRAIT_OBJECT_OF, triple.predicate, change));
        if (triple.predicate == NSP_ID_TYPE)
            NSP_TRY(note(r, triple.subject, NSP_TRAIT_STATED_TYPE, triple.object, change));
    }
    return NSP_SORT_VECTOR(&r->task, &r->changes, 0, 3); /* by term, kind and trait */
}

/* ---- Terms --------------------------------------------------------------------------------- */

/* A profile's traits, with the places where their kinds end. */
static nsp_ids traits_at(const regrouper *r, size_t profile, uint32_t lengths[NSP_TRAIT_KINDS])
{
    const uint32_t *const starts = r->lists.starts.items + NSP_TRAIT_KINDS * profile;
    for (size_t kind = 0; kind < NSP_TRAIT_KINDS; kind++)
        lengths[kind] = starts[kind + 1] - starts[0];
    return (nsp_ids){r->lists.traits.items + starts[0], lengths[NSP_TRAIT_KINDS - 1]};
}

/* The profile that has the traits just listed. If there is none, they become one, or are
 * dropped and the term is a misfit. */
static nsp_status settle_last(regrouper *r, bool must_keep, uint32_t *profile)
{
    uint32_t lengths[2][NSP_TRAIT_KINDS];
    const nsp_ids own = traits_at(r, r->count, lengths[0]);
    uint64_t key = nsp_hash_bytes(own.items, own.count * sizeof(nsp_id),
                                  nsp_hash_number(lengths[0][0], lengths[0][1]));
    for (; (*profile = nsp_map_get(&r->by_hash, key)) != NSP_MAP_ABSENT;
         key = nsp_map_next_key(key)) {
        const nsp_ids other = traits_at(r, *profile, lengths[1]);
        if (!must_keep && memcmp(lengths[0], lengths[1], sizeof lengths[0]) == 0 &&
            memcmp(own.items, other.items, own.count * sizeof(nsp_id)) == 0)
            break;
    }
    if (*profile == NSP_MAP_ABSENT && (must_keep || r->count < r->most)) {
        *profile = (uint32_t)r->count++;
        return nsp_map_put(r->task.heap, &r->by_hash, key, *profile);
    }
    *profile = *profile == NSP_MAP_ABSENT ? NSP_MISFITS : *profile;
    r->lists.traits.count -= own.count;
    r->lists.starts.count -= NSP_TRAIT_KINDS;
    return NSP_OK;
}

/* Whether a trait that has lost so many triples has any left. */
static bool outlasts(const nsp_graph *graph, trait_change change, size_t lost)
{
    if (change.kind == NSP_TRAIT_OBJECT_OF) {
        const nsp_relation relation = nsp_frozen_relation(graph, change.trait);
        return nsp_frozen_sources(&relation, change.term).count > lost;
    }
    return change.kind == NSP_TRAIT_SUBJECT_OF &&
           nsp_frozen_targets(graph, change.term, change.trait).count > lost;
}

static bool is_about(const regrouper *r, size_t at, nsp_id term, nsp_trait_kind kind)
{
    return at < r->changes.count && r->changes.items[at].term == term &&
           r->changes.items[at].kind == kind;
}

/* Appends the term's traits of one kind to `own`, and moves `*at` past their changes. */
static nsp_status edit_traits(regrouper *r, nsp_id term, nsp_trait_kind kind, size_t *at)
{
    const nsp_profiles *const profiles = &r->graph->profiles;
    const nsp_ids frozen = nsp_profile_traits(profiles, nsp_profile_of(profiles, term), kind);
    r->edits.count = 0;
    while (is_about(r, *at, term, kind)) {
        const trait_change first = r->changes.items[*at];
        int64_t balance = 0;
        for (; is_about(r, *at, term, kind) && r->changes.items[*at].trait == first.trait; ++*at)
            balance += r->changes.items[*at].is_added ? 1 : -1;
        if (balance > 0 || (balance < 0 && !outlasts(r->graph, first, (size_t)-balance)))
            NSP_TRY(NSP_PUSH(r->task.heap, &r->edits, (nsp_edit){0, first.trait, balance > 0}));
    }
    NSP_TRY(NSP_RESERVE(r->task.heap, &r->own, frozen.count + r->edits.count + 1));
    r->own.count +=
        nsp_apply_edits(frozen, r->edits.items, r->edits.count, r->own.items + r->own.count);
    return NSP_OK;
}

/* A misfit stays one, since its other traits are not at hand. */
static nsp_status regroup_term(regrouper *r, size_t *at)
{
    const nsp_graph *const graph = r->graph;
    const nsp_id term = r->changes.items[*at].term;
    size_t ends[NSP_TRAIT_KINDS + 1] = {0};
    r->own.count = 0;
    for (nsp_trait_kind kind = NSP_TRAIT_SUBJECT_OF; kind <= NSP_TRAIT_STATED_TYPE; kind++) {
        NSP_TRY(edit_traits(r, term, kind, at));
        ends[kind + 1] = r->own.count;
    }
    uint32_t before = (uint32_t)nsp_profile_of(&graph->profiles, term);
    if (before == NSP_MISFITS && !nsp_keys_contain(&graph->spo.keys, term) &&
        !nsp_keys_contain(&graph->osp.keys, term))
        before = NO_PROFILE;
    uint32_t after =
        before == NSP_MISFITS && nsp_graph_has_node(graph, term) ? NSP_MISFITS : NO_PROFILE;
    if (before != NSP_MISFITS && r->own.count > 0) {
        nsp_traits traits[NSP_TRAIT_KINDS];
        for (size_t kind = 0; kind < NSP_TRAIT_KINDS; kind++)
            traits[kind] =
                nsp_traits_from((nsp_ids){r->own.items + ends[kind], ends[kind + 1] - ends[kind]});
        NSP_TRY(nsp_trait_lists_add(&r->task, &r->lists, traits));
        NSP_TRY(settle_last(r, false, &after));
    }
    if (before != after && before != NO_PROFILE)
        NSP_TRY(NSP_PUSH(r->task.heap, &r->moves, (nsp_edit){before, term, false}));
    if (before != after && after != NO_PROFILE)
        NSP_TRY(NSP_PUSH(r->task.heap, &r->moves, (nsp_edit){after, term, true}));
    return NSP_OK;
}

static nsp_status regroup(regrouper *r)
{
    const nsp_profiles *const frozen = &r->graph->profiles;
    for (size_t i = 0; i < frozen->count; i++) {
        nsp_traits traits[NSP_TRAIT_KINDS];
        nsp_traits_of_profile(frozen, i, traits);
        NSP_TRY(nsp_trait_lists_add(&r->task, &r->lists, traits));
        NSP_TRY(settle_last(r, true, &(uint32_t){0}));
    }
    NSP_TRY(list_changes(r));
    const bool are_alike =
        2 * nsp_profile_members(frozen, NSP_MISFITS).count <= frozen->member_count;
    r->most = are_alike ? nsp_min(r->count + FREE_PROFILES + r->changes.count / CHANGES_A_PROFILE,
                                  UINT16_MAX)
                        : 0;
    for (size_t at = 0; at < r->changes.count;)
        NSP_TRY(regroup_term(r, &at));
    return NSP_OK;
}

/* ---- The copy ------------------------------------------------------------------------------ */

/* The moves are still in the order of their terms, and a term leaves before it joins. */
static void number_terms(const regrouper *r, nsp_id end, nsp_word *nodes, uint16_t *numbers)
{
    const nsp_profiles *const frozen = &r->graph->profiles;
    memcpy(numbers, frozen->numbers, frozen->end * sizeof *numbers);
    memset(numbers + frozen->end, 0, (end - frozen->end) * sizeof *numbers);
    memset(nodes, 0, nsp_words_for(end) * sizeof *nodes);
    memset(nodes, UINT8_MAX, frozen->end / NSP_WORD_BITS * sizeof *nodes);
    nodes[frozen->end / NSP_WORD_BITS] = ((nsp_word)1 << frozen->end % NSP_WORD_BITS) - 1;
    for (size_t i = 0; i < r->moves.count; i++) {
        const nsp_edit move = r->moves.items[i];
        numbers[move.second] = move.is_added ? (uint16_t)move.first : NSP_MISFITS;
        nsp_bit_set(nodes, move.second);
    }
}

static nsp_status list_members(regrouper *r, uint32_t *starts, nsp_id *members)
{
    const nsp_profiles *const frozen = &r->graph->profiles;
    NSP_TRY(NSP_SORT_VECTOR(&r->task, &r->moves, 0, 1));
    const nsp_edit *const moves = r->moves.items;
    size_t room = frozen->member_count; /* only damage makes profiles overlap */
    starts[0] = 0;
    for (size_t profile = 0, at = 0; profile < r->count; profile++) {
        nsp_ids before =
            profile < frozen->count ? nsp_profile_members(frozen, profile) : (nsp_ids){0};
        room -= before.count = nsp_min(before.count, room);
        const size_t first = at;
        while (at < r->moves.count && moves[at].first == profile)
            at++;
        starts[profile + 1] =
            starts[profile] +
            (uint32_t)nsp_apply_edits(before, moves + first, at - first, members + starts[profile]);
    }
    return NSP_OK;
}

static made_profiles *lay_out(regrouper *r)
{
    const nsp_profiles *const frozen = &r->graph->profiles;
    const nsp_id end = (nsp_id)nsp_max(
        frozen->end, r->moves.count > 0 ? r->moves.items[r->moves.count - 1].second + 1 : 0);
    const size_t node_words = nsp_words_for(end);
    const size_t most_members = frozen->member_count + r->moves.count + NSP_SLICE_PADDING;
    const size_t words =
        r->count + 1 + r->lists.starts.count + r->lists.traits.count + most_members + end / 2 + 1;
    made_profiles *const made = nsp_allocate(
        r->task.heap, (sizeof *made + node_words * sizeof(nsp_word)) / sizeof(uint32_t) + words,
        sizeof(uint32_t));
    if (!made)
        return NULL;
    uint32_t *const starts = (void *)(made->words + node_words);
    uint32_t *const trait_starts = starts + r->count + 1;
    nsp_id *const members = nsp_trait_lists_write(&r->lists, trait_starts);
    uint16_t *const numbers = (void *)(members + most_members);
    number_terms(r, end, made->words, numbers);
    if (list_members(r, starts, members) != NSP_OK) {
        nsp_release(made);
        return NULL;
    }
    made->profiles = (nsp_profiles){.count = (uint32_t)r->count,
                                    .end = end,
                                    .member_count = starts[r->count],
                                    .trait_count = (uint32_t)r->lists.traits.count,
                                    .member_starts = starts,
                                    .trait_starts = trait_starts,
                                    .members = members,
                                    .traits = trait_starts + r->lists.starts.count,
                                    .numbers = numbers,
                                    .resources = made->words};
    return made;
}

const nsp_profiles *nsp_graph_profiles(const nsp_graph *graph, bool are_needed)
{
    nsp_revision *const revision = graph->patch.revision;
    if (!revision || graph->profiles.count == 0)
        return graph->profiles.count > 0 ? &graph->profiles : NULL;
    const made_profiles *made = nsp_revision_find(revision, graph->patch.latest, NSP_MADE_PROFILES);
    if (!made && (are_needed || !nsp_graph_is_fresh(graph))) {
        regrouper r = {
            .task.heap = revision->heap, .graph = graph, .dictionary = revision->dictionary};
        made = nsp_revision_keep(revision, graph->patch.latest, NSP_MADE_PROFILES,
                                 regroup(&r) == NSP_OK ? lay_out(&r) : NULL);
        NSP_VECTOR_FREE(&r.changes);
        NSP_VECTOR_FREE(&r.edits);
        NSP_VECTOR_FREE(&r.own);
        NSP_VECTOR_FREE(&r.moves);
        nsp_trait_lists_free(&r.lists);
        nsp_map_free(&r.by_hash);
    }
    return made ? &made->profiles : NULL;
}
