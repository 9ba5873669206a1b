#include "rdfs/extent.h"

#include <math.h>

#include "index/key_set.h"
#include "index/traits.h"

enum {
    MISFIT_COST = 160,  /* of looking at its traits, in terms marked */
    FEW_PROFILES = 1024 /* an estimate looks at this many, and tests only the large ones */
};

enum { UNDECIDED, OUTSIDE, INSIDE };

/* ---- Finding the traits -------------------------------------------------------------------- */

static nsp_keys holders_in(nsp_relation relation, nsp_trait_kind kind)
{
    return kind == NSP_TRAIT_SUBJECT_OF ? relation.subjects : relation.objects;
}

static void count_holders(nsp_extent *extent)
{
    const nsp_graph *const graph = extent->census->graph;
    const nsp_relation types = nsp_graph_glance(graph, NSP_ID_TYPE);
    const nsp_ids classes = nsp_keys_ids(&extent->traits[NSP_TRAIT_STATED_TYPE]);
    for (size_t i = 0; i < classes.count; i++)
        extent->holders += nsp_relation_count_sources(&types, classes.items[i]);
    extent->fewest_holders = nsp_min(extent->holders, types.subjects.count);
    for (nsp_trait_kind kind = NSP_TRAIT_SUBJECT_OF; kind <= NSP_TRAIT_OBJECT_OF; kind++)
        for (size_t i = 0; i < extent->traits[kind].count; i++) {
            const size_t count =
                holders_in(nsp_frozen_relation(graph, extent->traits[kind].items[i]), kind).count;
            extent->holders += count;
            extent->fewest_holders = nsp_max(extent->fewest_holders, count);
        }
}

/* Leaves the extent unknown if the budget runs out. */
static nsp_status descend(nsp_extent *extent, nsp_descent *descent, nsp_trait_kind kind,
                          nsp_ids classes, size_t budget)
{
    nsp_evaluator *const evaluator = extent->census->schema->evaluator;
    const nsp_typing *const typing = &extent->census->schema->typing;
    const nsp_nre *const ways_up[] = {typing->domain, typing->range, typing->superclasses};
    if (!descent->to_traits[kind])
        NSP_TRY(nsp_search_for(evaluator, ways_up[kind], true, &descent->to_traits[kind]));
    nsp_search *const search = descent->to_traits[kind];
    NSP_TRY(nsp_search_add_all(search, classes));
    const size_t start = search->work;
    NSP_TRY(nsp_search_advance_by(search, budget, nsp_min(budget, NSP_LARGEST_BUDGET)));
    extent->descent_work += search->work - start;
    extent->is_known = nsp_search_is_over(search);
    const nsp_ids found = nsp_search_ends(search);
    if (extent->is_known && found.count > 0)
        NSP_TRY(nsp_keys_collect(evaluator->task, extent->arena, &found, 1, &extent->traits[kind]));
    nsp_search_release(search);
    return NSP_OK;
}

nsp_status nsp_extent_find(const nsp_census *census, nsp_descent *descent, nsp_id class_,
                           size_t budget, nsp_arena *arena, nsp_extent *extent)
{
    const nsp_typing *const typing = &census->schema->typing;
    const nsp_keys *const classes = &extent->traits[NSP_TRAIT_STATED_TYPE];
    extent->census = census;
    extent->arena = arena;
    extent->budget = budget;
    const nsp_ids start = {&class_, nsp_evaluator_has_term(census->schema->evaluator, class_)};
    NSP_TRY(descend(extent, descent, NSP_TRAIT_STATED_TYPE, start, budget));
    for (nsp_trait_kind kind = NSP_TRAIT_SUBJECT_OF; kind <= NSP_TRAIT_OBJECT_OF; kind++)
        if (extent->is_known)
            NSP_TRY(descend(extent, descent, kind, nsp_keys_ids(classes), budget));
    extent->is_known &= !nsp_keys_contain(classes, typing->top_class) &&
                        !nsp_keys_contain(&extent->traits[NSP_TRAIT_SUBJECT_OF], NSP_ID_TYPE);
    if (!extent->is_known)
        return NSP_OK;
    count_holders(extent);
    extent->verdicts = NSP_ARENA_NEW(arena, uint8_t, census->profiles->count);
    return extent->verdicts ? NSP_OK : NSP_ERR_NO_MEMORY;
}

/* ---- Testing ------------------------------------------------------------------------------- */

static bool has_any(nsp_extent *extent, const nsp_traits traits[NSP_TRAIT_KINDS])
{
    static const nsp_trait_kind likeliest_first[] = {NSP_TRAIT_STATED_TYPE, NSP_TRAIT_SUBJECT_OF,
                                                     NSP_TRAIT_OBJECT_OF};
    for (size_t k = 0; k < NSP_TRAIT_KINDS; k++) {
        const nsp_keys *const wanted = &extent->traits[likeliest_first[k]];
        const nsp_traits own = traits[likeliest_first[k]];
        if (wanted->count == 0)
            continue;
        extent->work += own.count;
        for (size_t i = 0; i < own.count; i++)
            if (nsp_keys_contain(wanted, nsp_label_at(own.ids, i)))
                return true;
    }
    return false;
}

bool nsp_extent_has_profile(nsp_extent *extent, size_t profile)
{
    if (extent->verdicts[profile] == UNDECIDED) {
        nsp_traits traits[NSP_TRAIT_KINDS];
        nsp_traits_of_profile(extent->census->profiles, profile, traits);
        extent->verdicts[profile] = has_any(extent, traits) ? INSIDE : OUTSIDE;
    }
    return extent->verdicts[profile] == INSIDE;
}

static bool has_misfit(nsp_extent *extent, nsp_id term)
{
    if (!nsp_profiles_may_have(extent->census->profiles, term))
        return false;
    nsp_traits traits[NSP_TRAIT_KINDS];
    nsp_traits_of_term(extent->census->graph, term, traits);
    extent->work += MISFIT_COST;
    return has_any(extent, traits);
}

static bool marking_pays(const nsp_extent *extent)
{
    return nsp_choose(extent->census->schema->evaluator->task->forced, NSP_MARK_INSTANCES,
                      2 * extent->work > nsp_extent_marking_cost(extent));
}

nsp_status nsp_extent_sift(nsp_extent *extent, nsp_ids terms, nsp_kept_rows *kept)
{
    const nsp_profiles profiles = *extent->census->profiles;
    const uint8_t *const verdicts = extent->verdicts;
    uint32_t *const places = kept->places;
    size_t count = kept->count;
    size_t i = 0;
    while (i < terms.count && !extent->instances) {
        for (uint8_t verdict = UNDECIDED;
             i < terms.count && (verdict = verdicts[nsp_profile_of(&profiles, terms.items[i])]);
             i++) {
            places[count] = (uint32_t)i;
            count += verdict == INSIDE;
        }
        if (i == terms.count)
            break;
        const size_t profile = nsp_profile_of(&profiles, terms.items[i]);
        places[count] = (uint32_t)i;
        count += profile == NSP_MISFITS ? has_misfit(extent, terms.items[i])
                                        : nsp_extent_has_profile(extent, profile);
        i++;
        if (marking_pays(extent))
            NSP_TRY(nsp_extent_mark(extent));
    }
    for (; i < terms.count; i++) {
        places[count] = (uint32_t)i;
        count += nsp_bit_test(extent->instances, nsp_min(terms.items[i], profiles.end));
    }
    kept->count = count;
    return NSP_OK;
}

/* ---- Marking ------------------------------------------------------------------------------- */

nsp_status nsp_extent_mark(nsp_extent *extent)
{
    const nsp_census *const census = extent->census;
    nsp_evaluator *const evaluator = census->schema->evaluator;
    const nsp_id end = census->profiles->end;
    if (extent->instances)
        return NSP_OK;
    nsp_word *const bits = NSP_ARENA_NEW(extent->arena, nsp_word, nsp_words_for(end) + 1);
    if (!bits)
        return NSP_ERR_NO_MEMORY;
    const nsp_relation types = nsp_graph_glance(census->graph, NSP_ID_TYPE);
    for (nsp_trait_kind kind = NSP_TRAIT_SUBJECT_OF; kind <= NSP_TRAIT_STATED_TYPE; kind++)
        for (size_t i = 0; i < extent->traits[kind].count; i++) {
            const nsp_id trait = extent->traits[kind].items[i];
            const nsp_keys holders =
                kind == NSP_TRAIT_STATED_TYPE
                    ? nsp_keys_without_blocks(nsp_relation_sources(&types, trait))
                    : holders_in(nsp_graph_relation(census->graph, trait), kind);
            nsp_keys_mark(&holders, end, bits);
            NSP_TRY(nsp_evaluator_spend(evaluator, holders.count + 1));
        }
    for (size_t i = 0; i < census->exceptions.count; i++)
        nsp_bit_clear(bits, nsp_min(census->exceptions.items[i], end));
    for (size_t i = 0; census->profiles->resources && i < nsp_words_for(end); i++)
        bits[i] &= census->profiles->resources[i];
    extent->instances = bits;
    return NSP_OK;
}

/* ---- Costs --------------------------------------------------------------------------------- */

static size_t count_misfits(const nsp_extent *extent)
{
    return nsp_profile_members(extent->census->profiles, NSP_MISFITS).count;
}

size_t nsp_extent_profile_cost(const nsp_extent *extent)
{
    return 2 * (size_t)extent->census->profiles->trait_count + MISFIT_COST * count_misfits(extent);
}

size_t nsp_extent_marking_cost(const nsp_extent *extent)
{
    return extent->holders + nsp_words_for(extent->census->profiles->end);
}

double nsp_extent_size(nsp_extent *extent)
{
    const nsp_profiles *const profiles = extent->census->profiles;
    size_t fewest = extent->fewest_holders;
    size_t most = nsp_min(extent->holders, profiles->member_count);
    size_t inside = 0;
    size_t outside = 0;
    for (size_t i = NSP_MISFITS + 1; fewest < most && i < nsp_min(profiles->count, FEW_PROFILES);
         i++) {
        const size_t members = nsp_profile_members(profiles, i).count;
        if (members >= profiles->member_count / FEW_PROFILES)
            *(nsp_extent_has_profile(extent, i) ? &inside : &outside) += members;
    }
    fewest = nsp_max(fewest, inside);
    most = nsp_min(most, profiles->member_count - nsp_min(outside, profiles->member_count));
    return sqrt((double)nsp_min(fewest, most) * (double)most);
}
