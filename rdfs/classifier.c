#include "rdfs/classifier.h"

#include "eval/walk.h"
#include "index/traits.h"

enum {
    MOST_KEPT_IDS = 1 << 20, /* a deep hierarchy's lists are quadratic */
    MOST_FRESH_IDS = 1 << 14,
    MOST_LISTED_PREDICATES = 1 << 16,
    HUB_EDGES = 24,
    PIECE = 64,
    /* A union that wastes more than this gives way to a search. */
    FREE_WORK = 1024,
    FAIR_WORK_PER_CLASS = 16
};

typedef struct {
    nsp_id lowest; /* the class that they are, with all its superclasses; or NSP_NO_ID */
    uint32_t count;
    nsp_id items[];
} class_list;

/* What a list may be about, beside a trait. */
enum { OF_TERM = NSP_TRAIT_KINDS, OF_PROFILE };

struct nsp_classifier {
    const nsp_census *census;
    nsp_evaluator *evaluator;
    nsp_walk to_class[2], to_superclasses, to_types;
    nsp_id_vector direct, reached;
    nsp_marks classes; /* of the term in hand */
    size_t work;       /* spent on it */
    bool gave_up;
    nsp_id promising[PIECE]; /* its predicates that may add classes */

    nsp_arena kept, fresh; /* lists for later calls, and for this one */
    size_t kept_ids, fresh_ids;
    /* The lists of low predicates and of profiles are found without hashing. */
    const class_list **listed;
    size_t listed_predicates, listed_count;
    /* For each of those predicates, and once for all others: if this class is among `classes`, the
     * predicate adds nothing. For an empty list it is the end of `classes`, whose bit is always
     * set; where nothing is known, NSP_NO_ID. */
    nsp_id *covering;
    NSP_VECTOR(const class_list *) others;
    nsp_map other_numbers;
};

static void release(void *object)
{
    nsp_classifier *const c = object;
    NSP_VECTOR_FREE(&c->direct);
    NSP_VECTOR_FREE(&c->reached);
    if (c->classes.bits)
        nsp_bit_clear(c->classes.bits, c->classes.end);
    nsp_marks_release(c->evaluator->marks, &c->classes);
    nsp_arena_free(&c->kept);
    nsp_arena_free(&c->fresh);
    NSP_VECTOR_FREE(&c->others);
    nsp_map_free(&c->other_numbers);
}

nsp_status nsp_classifier_new(const nsp_census *census, nsp_classifier **classifier)
{
    nsp_evaluator *const evaluator = census->schema->evaluator;
    const nsp_typing *const typing = &census->schema->typing;
    nsp_classifier *const c = nsp_arena_allocate_owner(&evaluator->arena, sizeof *c, release);
    if (!c)
        return NSP_ERR_NO_MEMORY;
    c->census = census;
    c->evaluator = evaluator;
    c->kept.heap = c->fresh.heap = evaluator->task->heap;
    c->listed_predicates =
        nsp_min(nsp_ids_end(nsp_graph_predicates(census->graph)), MOST_LISTED_PREDICATES);
    c->listed_count = 2 * c->listed_predicates + census->profiles->count;
    c->listed = NSP_ARENA_NEW(&evaluator->arena, const class_list *, c->listed_count);
    c->covering = NSP_ARENA_NEW(&evaluator->arena, nsp_id, 2 * (c->listed_predicates + 1));
    if (!c->listed || !c->covering)
        return NSP_ERR_NO_MEMORY;
    NSP_TRY(nsp_marks_reserve(evaluator->marks, &c->classes, 1));
    NSP_TRY(nsp_walk_init(evaluator, typing->domain, false, &c->to_class[NSP_TRAIT_SUBJECT_OF]));
    NSP_TRY(nsp_walk_init(evaluator, typing->range, false, &c->to_class[NSP_TRAIT_OBJECT_OF]));
    NSP_TRY(nsp_walk_init(evaluator, typing->superclasses, false, &c->to_superclasses));
    *classifier = c;
    return NSP_OK;
}

/* ---- Lists --------------------------------------------------------------------------------- */

static inline const class_list **listed_place(const nsp_classifier *c, unsigned about, nsp_id id)
{
    if (about == OF_PROFILE)
        return &c->listed[2 * c->listed_predicates + id];
    return about <= NSP_TRAIT_OBJECT_OF && id < c->listed_predicates ? &c->listed[2 * id + about]
                                                                     : NULL;
}

static uint64_t key_of(unsigned about, nsp_id id)
{
    return (uint64_t)about << 32 | id;
}

static inline const class_list *recall(const nsp_classifier *c, unsigned about, nsp_id id)
{
    const class_list **const place = listed_place(c, about, id);
    if (place)
        return *place;
    const uint32_t number = nsp_map_get(&c->other_numbers, key_of(about, id));
    return number == NSP_MAP_ABSENT ? NULL : c->others.items[number];
}

static nsp_status remember(nsp_classifier *c, unsigned about, nsp_id id, const class_list *list)
{
    const class_list **const place = listed_place(c, about, id);
    if (place) {
        *place = list;
        return NSP_OK;
    }
    NSP_TRY(NSP_PUSH(c->kept.heap, &c->others, list));
    return nsp_map_put(c->kept.heap, &c->other_numbers, key_of(about, id), c->others.count - 1);
}

static nsp_status keep_list(nsp_classifier *c, nsp_id lowest, nsp_ids classes,
                            const class_list **kept)
{
    class_list *const list =
        nsp_arena_allocate(&c->kept, 1, sizeof *list + classes.count * sizeof(nsp_id));
    if (!list)
        return NSP_ERR_NO_MEMORY;
    *list = (class_list){lowest, (uint32_t)classes.count};
    if (classes.count > 0)
        memcpy(list->items, classes.items, classes.count * sizeof(nsp_id));
    c->kept_ids += classes.count + 1;
    *kept = list;
    return NSP_OK;
}

static void begin_call(nsp_classifier *c)
{
    nsp_arena_clear(&c->fresh);
    c->fresh_ids = 0;
    if (!nsp_choose(c->evaluator->task->forced, NSP_FORGET_CLASSES, c->kept_ids > MOST_KEPT_IDS))
        return;
    nsp_arena_clear(&c->kept);
    memset((void *)c->listed, 0, c->listed_count * sizeof *c->listed);
    nsp_map_clear(&c->other_numbers);
    c->others.count = c->kept_ids = 0;
}

/* ---- Traits -------------------------------------------------------------------------------- */

static nsp_status walk_from(const nsp_classifier *c, nsp_walk *walk, nsp_id start,
                            nsp_id_vector *reached)
{
    nsp_ids ends;
    reached->count = 0;
    NSP_TRY(nsp_walk_start(walk, start));
    do {
        NSP_TRY(nsp_walk_next(walk, &ends));
        NSP_TRY(nsp_ids_append(c->kept.heap, reached, ends));
    } while (ends.count > 0);
    return NSP_OK;
}

static bool gives_up(nsp_classifier *c)
{
    c->gave_up |= c->work > FREE_WORK + FAIR_WORK_PER_CLASS * c->classes.count;
    return c->gave_up;
}

static inline nsp_status add_list(nsp_classifier *c, const class_list *list)
{
    c->work += list->count;
    return nsp_marks_add(c->evaluator->marks, &c->classes, (nsp_ids){list->items, list->count});
}

static nsp_status find_superclasses(nsp_classifier *c, nsp_id class_, const class_list **list)
{
    *list = recall(c, NSP_TRAIT_STATED_TYPE, class_);
    if (*list)
        return NSP_OK;
    NSP_TRY(walk_from(c, &c->to_superclasses, class_, &c->reached));
    NSP_TRY(keep_list(c, class_, nsp_ids_of(&c->reached), list));
    return remember(c, NSP_TRAIT_STATED_TYPE, class_, *list);
}

/* A class that is there already has its superclasses with it, so most lists are skipped whole. */
static nsp_status add_class(nsp_classifier *c, nsp_id class_)
{
    const class_list *list = NULL;
    if (nsp_marks_have(&c->classes, class_) || gives_up(c))
        return NSP_OK;
    NSP_TRY(find_superclasses(c, class_, &list));
    return add_list(c, list);
}

/* With several domains or ranges, a predicate's list has just those, and no lowest class. */
static nsp_status learn_predicate(nsp_classifier *c, nsp_trait_kind kind, nsp_id predicate,
                                  const class_list **list)
{
    NSP_TRY(walk_from(c, &c->to_class[kind], predicate, &c->direct));
    c->work += c->direct.count;
    NSP_TRY(c->direct.count == 1 ? find_superclasses(c, c->direct.items[0], list)
                                 : keep_list(c, NSP_NO_ID, nsp_ids_of(&c->direct), list));
    const nsp_id lowest = (*list)->lowest; /* on a damaged store, any number */
    if (predicate < c->listed_predicates)
        c->covering[2 * predicate + kind] =
            (*list)->count > 0 && lowest < c->classes.end ? lowest : c->classes.end;
    return remember(c, kind, predicate, *list);
}

static nsp_status add_predicate(nsp_classifier *c, nsp_trait_kind kind, nsp_id predicate)
{
    const class_list *list = recall(c, kind, predicate);
    if (list && list->lowest != NSP_NO_ID && nsp_marks_have(&c->classes, list->lowest))
        return NSP_OK;
    if (gives_up(c))
        return NSP_OK;
    if (!list)
        NSP_TRY(learn_predicate(c, kind, predicate, &list));
    if (list->lowest != NSP_NO_ID)
        return add_list(c, list);
    c->work += list->count;
    for (size_t i = 0; i < list->count; i++)
        NSP_TRY(add_class(c, list->items[i]));
    return NSP_OK;
}

/* Most predicates add nothing, and those are passed over without a branch. */
static inline nsp_status add_predicates(nsp_classifier *c, nsp_trait_kind kind, nsp_traits traits)
{
    const nsp_id *const covering = c->covering + kind;
    const nsp_word *const present = c->classes.bits;
    const size_t listed = c->listed_predicates;
    nsp_id *const promising = c->promising;
    for (size_t at = 0; at < traits.count;) {
        size_t count = 0;
        for (const size_t end = nsp_min(traits.count, at + PIECE); at < end; at++) {
            const nsp_id predicate = promising[count] = nsp_label_at(traits.ids, at);
            count += !nsp_bit_test(present, covering[2 * nsp_min(predicate, listed)]);
        }
        for (size_t i = 0; i < count; i++)
            NSP_TRY(add_predicate(c, kind, promising[i]));
    }
    return NSP_OK;
}

/* ---- Terms --------------------------------------------------------------------------------- */

static nsp_status search_types(nsp_classifier *c, nsp_id term, nsp_ids *classes)
{
    if (!c->to_types.search)
        NSP_TRY(nsp_walk_init(c->evaluator, c->census->schema->derived[NSP_ID_TYPE], false,
                              &c->to_types));
    NSP_TRY(walk_from(c, &c->to_types, term, &c->reached));
    *classes = nsp_ids_of(&c->reached);
    return NSP_OK;
}

/* The types of `example`, which has these traits and is no exception. */
static nsp_status unite(nsp_classifier *c, const nsp_traits traits[NSP_TRAIT_KINDS], nsp_id example,
                        nsp_ids *classes)
{
    const nsp_typing *const typing = &c->census->schema->typing;
    nsp_marks_truncate(&c->classes, 0);
    nsp_bit_set(c->classes.bits, c->classes.end);
    c->work = 0;
    c->gave_up = nsp_choose(c->evaluator->task->forced, NSP_SEARCH_TYPES, false);
    const nsp_traits stated = traits[NSP_TRAIT_STATED_TYPE];
    for (size_t i = 0; i < stated.count; i++)
        NSP_TRY(add_class(c, nsp_label_at(stated.ids, i)));
    NSP_TRY(add_predicates(c, NSP_TRAIT_SUBJECT_OF, traits[NSP_TRAIT_SUBJECT_OF]));
    NSP_TRY(add_predicates(c, NSP_TRAIT_OBJECT_OF, traits[NSP_TRAIT_OBJECT_OF]));
    if (typing->top_class != NSP_NO_ID)
        NSP_TRY(add_class(c, typing->top_class));
    if (c->classes.count > 0 && typing->as_instance->kind != NSP_NRE_NOTHING)
        NSP_TRY(add_predicate(c, NSP_TRAIT_SUBJECT_OF, NSP_ID_TYPE));
    *classes = nsp_marks_ids(&c->classes);
    return c->gave_up ? search_types(c, example, classes)
                      : nsp_evaluator_spend(c->evaluator, c->work + 1);
}

static nsp_status learn_profile(nsp_classifier *c, size_t profile, const class_list **list)
{
    const nsp_profiles *const profiles = c->census->profiles;
    nsp_ids members = nsp_profile_members(profiles, profile);
    while (members.count > 0 && nsp_is_exception(c->census, members.items[0]))
        (void)nsp_ids_take(&members, 1);
    nsp_traits traits[NSP_TRAIT_KINDS];
    nsp_traits_of_profile(profiles, profile, traits);
    nsp_ids classes = {0};
    if (members.count > 0)
        NSP_TRY(unite(c, traits, members.items[0], &classes));
    NSP_TRY(keep_list(c, NSP_NO_ID, classes, list));
    return remember(c, OF_PROFILE, (nsp_id)profile, *list);
}

static inline nsp_status classify_profile(nsp_classifier *c, size_t profile, nsp_ids *classes)
{
    const class_list *list = recall(c, OF_PROFILE, (nsp_id)profile);
    if (NSP_UNLIKELY(!list))
        NSP_TRY(learn_profile(c, profile, &list));
    *classes = (nsp_ids){list->items, list->count};
    return NSP_OK;
}

/* Keeps the result, for a term that costs too much to classify twice. Without `traits`, it
 * searches. */
static nsp_status classify_once(nsp_classifier *c, nsp_id term, const nsp_traits *traits,
                                nsp_ids *classes)
{
    const class_list *list = recall(c, OF_TERM, term);
    if (!list) {
        NSP_TRY(traits ? unite(c, traits, term, classes) : search_types(c, term, classes));
        NSP_TRY(keep_list(c, NSP_NO_ID, *classes, &list));
        NSP_TRY(remember(c, OF_TERM, term, list));
    }
    *classes = (nsp_ids){list->items, list->count};
    return NSP_OK;
}

static nsp_status classify_misfit(nsp_classifier *c, nsp_id term, nsp_ids *classes)
{
    nsp_traits traits[NSP_TRAIT_KINDS];
    nsp_traits_of_term(c->census->graph, term, traits);
    const size_t edges = traits[NSP_TRAIT_SUBJECT_OF].count + traits[NSP_TRAIT_OBJECT_OF].count;
    if (edges == 0 || !nsp_profiles_may_have(c->census->profiles, term)) {
        *classes = (nsp_ids){0};
        return NSP_OK;
    }
    if (edges > HUB_EDGES)
        return classify_once(c, term, traits, classes);
    NSP_TRY(unite(c, traits, term, classes));
    classes->items = nsp_arena_copy(&c->fresh, classes->items, classes->count, sizeof(nsp_id));
    c->fresh_ids += classes->count;
    return classes->items ? NSP_OK : NSP_ERR_NO_MEMORY;
}

nsp_status nsp_classify_profile(nsp_classifier *classifier, size_t profile, nsp_ids *classes)
{
    begin_call(classifier);
    return classify_profile(classifier, profile, classes);
}

nsp_status nsp_classify_terms(nsp_classifier *c, nsp_ids terms, nsp_bulk *found, size_t *taken)
{
    uint16_t profiles[NSP_BULK_TERMS];
    bool has_misfits = false;
    for (size_t i = 0; i < terms.count; i++) {
        profiles[i] = (uint16_t)nsp_profile_of(c->census->profiles, terms.items[i]);
        has_misfits |= profiles[i] == NSP_MISFITS;
    }
    if (has_misfits && terms.count > 1)
        nsp_bulk_expect(c->census->graph, terms);
    begin_call(c);
    const size_t most_kept = c->kept_ids + MOST_KEPT_IDS;
    size_t count = 0;
    size_t i = 0;
    for (; i < terms.count && c->fresh_ids < MOST_FRESH_IDS && c->kept_ids < most_kept; i++) {
        const nsp_id term = terms.items[i];
        nsp_ids *const classes = &found->slices[count];
        NSP_TRY(nsp_is_exception(c->census, term) ? classify_once(c, term, NULL, classes)
                : profiles[i] != NSP_MISFITS      ? classify_profile(c, profiles[i], classes)
                                                  : classify_misfit(c, term, classes));
        found->owners[count] = (uint32_t)i;
        count += classes->count > 0;
    }
    found->count = count;
    *taken = i;
    return NSP_OK;
}
