/* All terms start in one group, and each trait splits every group into those that have it and those
 * that do not. Nothing is hashed, so no collision can merge two groups. */
#include "index/profiling.h"

#include "index/traits.h"

enum {
    FEWEST_TRIPLES = 1024,
    MOST_IDS_A_TRIPLE = 2,
    TERMS_A_PROFILE = 32, /* at least, on average */
    HEADER_WORDS = 4
};

/* Group 0 has the ids without traits, which are not in the graph. */
typedef struct {
    uint32_t size;
    uint32_t split_by; /* the last trait that took terms from it */
    uint32_t next;     /* where those went; or the next empty group; at last, its profile */
} group;

typedef struct {
    nsp_task *task;
    nsp_id end;
    uint32_t *group_of;
    NSP_VECTOR(group) groups;
    uint32_t first_empty, trait;

    nsp_id_vector member_starts;
    nsp_trait_lists lists;
    uint32_t member_count;
} profiler;

static nsp_status new_group(profiler *p, uint32_t *number)
{
    *number = p->first_empty != 0 ? p->first_empty : (uint32_t)p->groups.count;
    if (p->first_empty == 0)
        return NSP_PUSH(p->task->heap, &p->groups, (group){0});
    p->first_empty = p->groups.items[*number].next;
    p->groups.items[*number] = (group){0};
    return NSP_OK;
}

static nsp_status split(profiler *p, nsp_ids holders)
{
    const uint32_t trait = ++p->trait;
    holders = nsp_ids_below(holders, p->end);
    for (size_t i = 0; i < holders.count;) {
        const uint32_t from = p->group_of[holders.items[i]];
        uint32_t to = p->groups.items[from].next;
        if (p->groups.items[from].split_by != trait)
            NSP_TRY(new_group(p, &to));
        const size_t first = i;
        while (i < holders.count && p->group_of[holders.items[i]] == from)
            p->group_of[holders.items[i++]] = to;
        group *const left = &p->groups.items[from];
        *left = (group){left->size - (uint32_t)(i - first), trait, to};
        p->groups.items[to].size += (uint32_t)(i - first);
        if (left->size == 0 && from != 0) {
            left->next = p->first_empty;
            p->first_empty = from;
        }
    }
    return nsp_task_spend(p->task, holders.count + 1);
}

static nsp_status find_groups(profiler *p, const nsp_graph *graph)
{
    NSP_TRY(NSP_PUSH(p->task->heap, &p->groups, (group){.size = p->end}));
    const nsp_relation types = nsp_graph_relation(graph, NSP_ID_TYPE);
    for (size_t i = 0; i < types.objects.count; i++)
        NSP_TRY(split(p, nsp_relation_sources_at(&types, i)));
    const nsp_ids predicates = nsp_graph_predicates(graph);
    for (size_t i = 0; i < predicates.count; i++) {
        const nsp_relation relation = nsp_graph_relation(graph, predicates.items[i]);
        NSP_TRY(split(p, nsp_keys_ids(&relation.subjects)));
        NSP_TRY(split(p, nsp_keys_ids(&relation.objects)));
    }
    p->member_count = p->end - p->groups.items[0].size;
    return NSP_OK;
}

/* The least power of two that few enough groups reach in size. */
static uint64_t least_size_kept(const profiler *p)
{
    size_t by_magnitude[33] = {0};
    size_t kept = 0;
    for (size_t i = 1; i < p->groups.count; i++) {
        const uint32_t size = p->groups.items[i].size;
        if (size > 0)
            by_magnitude[31 - __builtin_clz(size)]++;
        kept += size > 0;
    }
    const bool keeps_all = nsp_choose(p->task->forced, NSP_KEEP_RARE_PROFILES, false);
    const size_t most =
        nsp_min(keeps_all ? kept : 2 + p->member_count / TERMS_A_PROFILE, UINT16_MAX);
    size_t magnitude = 0;
    while (kept > most)
        kept -= by_magnitude[magnitude++];
    return (uint64_t)1 << magnitude;
}

/* `example` is its first member. Members are placed from where the profile before it ends. */
static nsp_status add_profile(profiler *p, const nsp_graph *graph, nsp_id example, uint32_t size)
{
    nsp_traits traits[NSP_TRAIT_KINDS];
    nsp_traits_of_term(graph, example, traits);
    NSP_TRY(nsp_trait_lists_add(p->task, &p->lists, traits));
    return NSP_PUSH(p->task->heap, &p->member_starts,
                    p->member_starts.items[p->member_starts.count - 1] + size);
}

static nsp_status choose_profiles(profiler *p, const nsp_graph *graph)
{
    const uint64_t least = least_size_kept(p);
    uint32_t misfits = 0;
    for (size_t i = 0; i < p->groups.count; i++) {
        p->groups.items[i].next = NSP_MISFITS;
        misfits += i > 0 && p->groups.items[i].size < least ? p->groups.items[i].size : 0;
    }
    NSP_TRY(NSP_PUSH(p->task->heap, &p->member_starts, 0));
    NSP_TRY(add_profile(p, graph, NSP_NO_ID, misfits));
    for (nsp_id term = 0; term < p->end; term++) {
        group *const own = &p->groups.items[p->group_of[term]];
        if (own->next != NSP_MISFITS || own->size < least || p->group_of[term] == 0)
            continue;
        own->next = (uint32_t)p->member_starts.count - 1;
        NSP_TRY(add_profile(p, graph, term, own->size));
    }
    return nsp_task_poll(p->task);
}

/* They take the place of the word that says that there are none. */
static nsp_status write_profiles(profiler *p, nsp_image *image)
{
    const size_t number_words = ((size_t)p->end + 1) / 2;
    const size_t words = HEADER_WORDS - 1 + p->member_starts.count + p->lists.starts.count +
                         p->lists.traits.count + p->member_count + number_words;
    NSP_TRY(NSP_RESERVE(p->task->heap, image, words + NSP_SLICE_PADDING));
    uint32_t *at = image->items + image->count - 1;
    image->count += words;
    *at++ = (uint32_t)p->member_starts.count - 1;
    *at++ = p->end;
    *at++ = p->member_count;
    *at++ = (uint32_t)p->lists.traits.count;
    memcpy(at, p->member_starts.items, p->member_starts.count * sizeof *at);
    nsp_id *const members = nsp_trait_lists_write(&p->lists, at + p->member_starts.count);
    uint16_t *const numbers = (void *)(members + p->member_count);
    memset(image->items + image->count - 1, 0, (1 + NSP_SLICE_PADDING) * sizeof *at);
    for (nsp_id term = 0; term < p->end; term++) {
        const uint32_t profile = p->groups.items[p->group_of[term]].next;
        numbers[term] = (uint16_t)profile;
        if (p->group_of[term] != 0)
            members[p->member_starts.items[profile]++] = term;
    }
    return NSP_OK;
}

static nsp_status profile(profiler *p, nsp_image *image, const nsp_graph *graph)
{
    p->group_of = nsp_allocate_cleared(p->task->heap, p->end, sizeof *p->group_of);
    if (!p->group_of)
        return NSP_ERR_NO_MEMORY;
    NSP_TRY(find_groups(p, graph));
    NSP_TRY(choose_profiles(p, graph));
    return p->lists.traits.count <= UINT32_MAX ? write_profiles(p, image) : NSP_OK;
}

nsp_status nsp_image_add_profiles(nsp_task *task, nsp_image *image, size_t offset,
                                  nsp_id first_literal)
{
    const nsp_graph graph = nsp_image_view(image->items + offset, image->count - offset);
    const size_t size = nsp_graph_size(&graph);
    profiler p = {.task = task,
                  .end = (nsp_id)nsp_max(
                      nsp_ids_end(nsp_ids_below(nsp_graph_subjects(&graph), first_literal)),
                      nsp_ids_end(nsp_ids_below(nsp_graph_objects(&graph), first_literal)))};
    if (!nsp_choose(task->forced, NSP_KEEP_PROFILES,
                    size >= FEWEST_TRIPLES && p.end / MOST_IDS_A_TRIPLE <= size))
        return NSP_OK;
    const nsp_status status = profile(&p, image, &graph);
    nsp_release(p.group_of);
    NSP_VECTOR_FREE(&p.groups);
    NSP_VECTOR_FREE(&p.member_starts);
    nsp_trait_lists_free(&p.lists);
    return status;
}
