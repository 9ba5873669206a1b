/* The profiles of a graph with a patch: the frozen ones, with each touched term moved to where it
 * now belongs. That takes a pass over the ids, once for a version. */
#include "base/map.h"
#include "index/revision.h"
#include "index/traits.h"

enum {
    FREE_PROFILES = 256,
    TOUCHED_A_PROFILE = 32, /* earn another */
    FREE_REQUESTS = 2       /* a version that is asked no more often does without */
};

typedef struct {
    nsp_profiles profiles;
    nsp_word words[];
} made_profiles;

typedef struct {
    nsp_task task;
    const nsp_graph *graph;
    const nsp_dictionary *dictionary;
    nsp_id_vector touched, new_numbers; /* a term that has left the graph has GONE */
    nsp_trait_lists lists;
    nsp_map by_hash;
    size_t count, most;
} regrouper;

#define GONE UINT32_MAX

/* A profile's traits, with the places where their kinds end. */
static nsp_ids traits_at(const regrouper *r, size_t profile, uint32_t lengths[NSP_TRAIT_KINDS])
{
    const uint32_t *const starts = r->lists.starts.items + NSP_TRAIT_KINDS * profile;
    for (size_t kind = 0; kind < NSP_TRAIT_KINDS; kind++)
        lengths[kind] = starts[kind + 1] - starts[0];
    return (nsp_ids){r->lists.traits.items + starts[0], lengths[NSP_TRAIT_KINDS - 1]};
}

/* The profile that has the traits just listed. If there is none, they become one, or are dropped.
 */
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

static nsp_status regroup(regrouper *r)
{
    const nsp_profiles *const frozen = &r->graph->profiles;
    nsp_traits traits[NSP_TRAIT_KINDS];
    uint32_t profile = 0;
    for (size_t i = 0; i < frozen->count; i++) {
        nsp_traits_of_profile(frozen, i, traits);
        NSP_TRY(nsp_trait_lists_add(&r->task, &r->lists, traits));
        NSP_TRY(settle_last(r, true, &profile));
    }
    NSP_TRY(nsp_patch_terms(&r->graph->patch, true, true, &r->touched));
    const bool are_alike =
        2 * nsp_profile_members(frozen, NSP_MISFITS).count <= frozen->member_count;
    r->most = are_alike ? nsp_min(r->count + FREE_PROFILES + r->touched.count / TOUCHED_A_PROFILE,
                                  UINT16_MAX)
                        : 0;
    for (size_t i = 0; i < r->touched.count; i++) {
        const nsp_id term = r->touched.items[i];
        profile = GONE;
        if (nsp_dictionary_kind(r->dictionary, term) != NSP_LITERAL &&
            nsp_graph_has_node(r->graph, term)) {
            nsp_traits_of_term(r->graph, term, traits);
            NSP_TRY(nsp_trait_lists_add(&r->task, &r->lists, traits));
            NSP_TRY(settle_last(r, false, &profile));
        }
        NSP_TRY(NSP_PUSH(r->task.heap, &r->new_numbers, profile));
    }
    return NSP_OK;
}

static void number_terms(const regrouper *r, nsp_id end, nsp_word *nodes, uint16_t *numbers)
{
    const nsp_profiles *const frozen = &r->graph->profiles;
    const nsp_ids misfits = nsp_profile_members(frozen, NSP_MISFITS);
    for (nsp_id term = 0; term < frozen->end; term++) {
        numbers[term] = (uint16_t)nsp_profile_of(frozen, term);
        nodes[term / NSP_WORD_BITS] |= (nsp_word)(numbers[term] != NSP_MISFITS)
                                       << term % NSP_WORD_BITS;
    }
    for (size_t i = 0; i < misfits.count; i++)
        if (misfits.items[i] < end)
            nsp_bit_set(nodes, misfits.items[i]);
    for (size_t i = 0; i < r->touched.count && r->touched.items[i] < end; i++) {
        const bool is_gone = r->new_numbers.items[i] == GONE;
        numbers[r->touched.items[i]] = is_gone ? NSP_MISFITS : (uint16_t)r->new_numbers.items[i];
        (is_gone ? nsp_bit_clear : nsp_bit_set)(nodes, r->touched.items[i]);
    }
}

/* A counting sort. `starts` has two places more than there are profiles. */
static void list_members(const nsp_profiles *profiles, uint32_t *starts, nsp_id *members)
{
    for (size_t pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < nsp_words_for(profiles->end); i++)
            for (nsp_word rest = profiles->nodes[i]; rest != 0; rest &= rest - 1) {
                const size_t term = i * NSP_WORD_BITS + (size_t)__builtin_ctzll(rest);
                if (pass == 0)
                    starts[profiles->numbers[term] + 2]++;
                else
                    members[starts[profiles->numbers[term] + 1]++] = (nsp_id)term;
            }
        for (size_t i = 0; pass == 0 && i < profiles->count; i++)
            starts[i + 2] += starts[i + 1];
    }
}

static made_profiles *lay_out(const regrouper *r)
{
    nsp_id end = r->graph->profiles.end;
    for (size_t i = 0; i < r->touched.count; i++)
        if (r->new_numbers.items[i] != GONE)
            end = (nsp_id)nsp_max(end, r->touched.items[i] + 1);
    const size_t node_words = nsp_words_for(end);
    const size_t most_members = r->graph->profiles.end + r->touched.count + NSP_SLICE_PADDING;
    const size_t words =
        r->count + 2 + r->lists.starts.count + r->lists.traits.count + most_members + end / 2 + 1;
    made_profiles *const made = nsp_allocate_cleared(
        r->task.heap, (sizeof *made + node_words * sizeof(nsp_word)) / sizeof(uint32_t) + words,
        sizeof(uint32_t));
    if (!made)
        return NULL;
    uint32_t *const starts = (void *)(made->words + node_words);
    uint32_t *const trait_starts = starts + r->count + 2;
    nsp_id *const members = nsp_trait_lists_write(&r->lists, trait_starts);
    uint16_t *const numbers = (void *)(members + most_members);
    made->profiles = (nsp_profiles){.count = (uint32_t)r->count,
                                    .end = end,
                                    .trait_count = (uint32_t)r->lists.traits.count,
                                    .member_starts = starts,
                                    .trait_starts = trait_starts,
                                    .members = members,
                                    .traits = trait_starts + r->lists.starts.count,
                                    .numbers = numbers,
                                    .nodes = made->words};
    number_terms(r, end, made->words, numbers);
    list_members(&made->profiles, starts, members);
    made->profiles.member_count = starts[r->count];
    return made;
}

const nsp_profiles *nsp_graph_profiles(const nsp_graph *graph, bool are_needed)
{
    nsp_revision *const revision = graph->patch.revision;
    if (!revision || graph->profiles.count == 0)
        return graph->profiles.count > 0 ? &graph->profiles : NULL;
    const made_profiles *made = nsp_revision_find(revision, graph->patch.latest, NSP_MADE_PROFILES);
    if (!made && (are_needed || revision->profile_requests++ >= FREE_REQUESTS)) {
        regrouper r = {
            .task.heap = revision->heap, .graph = graph, .dictionary = revision->dictionary};
        const size_t shortfalls = revision->shortfalls;
        const bool is_sound = regroup(&r) == NSP_OK && revision->shortfalls == shortfalls;
        made = nsp_revision_file(revision, graph->patch.latest, NSP_MADE_PROFILES,
                                 is_sound ? lay_out(&r) : NULL);
        NSP_VECTOR_FREE(&r.touched);
        NSP_VECTOR_FREE(&r.new_numbers);
        nsp_trait_lists_free(&r.lists);
        nsp_map_free(&r.by_hash);
    }
    return made ? &made->profiles : NULL;
}
