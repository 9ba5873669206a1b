#include "rdfs/instances.h"

enum { SEARCH_START = 256, SEARCH_HOLDER = 3, EXCEPTION = 16 }; /* costs, in terms marked */

nsp_status nsp_instances_open(nsp_instances *instances, nsp_extent *extent, bool *is_open)
{
    const nsp_forced forced = extent->census->schema->evaluator->task->forced;
    const size_t exceptions = EXCEPTION * extent->census->exceptions.count;
    const size_t by_search = SEARCH_START + SEARCH_HOLDER * extent->holders;
    const size_t by_marking = nsp_extent_marking_cost(extent) + exceptions;
    const size_t by_profile = nsp_extent_profile_cost(extent) + exceptions;
    instances->extent = extent;
    instances->next = instances->members.count = 0;
    instances->is_by_profile =
        nsp_choose(forced, NSP_USE_PROFILES, by_profile < nsp_min(by_search, by_marking));
    *is_open =
        instances->is_by_profile || nsp_choose(forced, NSP_MARK_INSTANCES, by_marking < by_search);
    return *is_open && !instances->is_by_profile ? nsp_extent_mark(extent) : NSP_OK;
}

static nsp_ids next_marked(nsp_instances *instances, bool is_read)
{
    const nsp_word *const bits = instances->extent->instances;
    const size_t words = nsp_words_for(instances->extent->census->profiles->end);
    size_t at = instances->next;
    size_t count = 0;
    for (; !is_read && at < words; at++)
        count += (size_t)__builtin_popcountll(bits[at]);
    for (; at < words && count + NSP_WORD_BITS <= NSP_CENSUS_PIECE; at++)
        count += nsp_word_list(bits[at], (nsp_id)(at * NSP_WORD_BITS), instances->room + count);
    instances->next = at;
    return (nsp_ids){is_read ? instances->room : NULL, count};
}

static nsp_status keep_instances(nsp_instances *instances, nsp_ids *misfits)
{
    uint32_t places[NSP_CENSUS_PIECE];
    nsp_kept_rows kept = {places, 0};
    NSP_TRY(nsp_extent_sift(instances->extent, *misfits, &kept));
    for (size_t i = 0; i < kept.count; i++)
        instances->room[i] = misfits->items[places[i]];
    *misfits = (nsp_ids){instances->room, kept.count};
    return NSP_OK;
}

static nsp_status next_by_profile(nsp_instances *instances, nsp_ids *found)
{
    const nsp_census *const census = instances->extent->census;
    *found = (nsp_ids){0};
    while (found->count == 0) {
        if (instances->members.count > 0) {
            const size_t profile = instances->next - 1;
            *found = nsp_census_take(census, profile, &instances->members, instances->room);
            if (profile == NSP_MISFITS)
                NSP_TRY(keep_instances(instances, found));
            NSP_TRY(nsp_evaluator_spend(census->schema->evaluator, NSP_CENSUS_PIECE));
        } else if (instances->next == census->profiles->count) {
            break;
        } else {
            const size_t profile = instances->next++;
            if (profile == NSP_MISFITS || nsp_extent_has_profile(instances->extent, profile))
                instances->members = nsp_profile_members(census->profiles, profile);
        }
    }
    return NSP_OK;
}

nsp_status nsp_instances_next(nsp_instances *instances, bool is_read, nsp_ids *found)
{
    if (instances->is_by_profile)
        return next_by_profile(instances, found);
    *found = next_marked(instances, is_read);
    return NSP_OK;
}
