#include "automata/nre.h"

#include "base/sort.h"

static const nsp_nre nothing = {.kind = NSP_NRE_NOTHING};

const nsp_nre *nsp_nre_nothing(void)
{
    return &nothing;
}

void nsp_nre_pool_free(nsp_nre_pool *pool)
{
    nsp_arena_free(&pool->arena);
    NSP_VECTOR_FREE(&pool->made);
    nsp_map_free(&pool->by_hash);
    pool->status = NSP_OK;
}

/* ---- One copy of each ---------------------------------------------------------------------- */

static bool succeeds(nsp_nre_pool *pool, nsp_status status)
{
    if (pool->status == NSP_OK)
        pool->status = status;
    return status == NSP_OK;
}

static void *allocate(nsp_nre_pool *pool, size_t count, size_t size)
{
    void *const room = nsp_arena_allocate(&pool->arena, count, size);
    (void)succeeds(pool, room ? NSP_OK : NSP_ERR_NO_MEMORY);
    return room;
}

static uint64_t hash_of(const nsp_nre *nre)
{
    uint64_t hash = nsp_hash_number(nre->kind, nre->axis);
    hash = nsp_hash_number(nsp_hash_number(hash, nre->test.kind), nre->target);
    hash = nsp_hash_number(hash, nre->test.nested ? nre->test.nested->number : 0);
    for (size_t i = 0; i < nre->test.terms.count; i++)
        hash = nsp_hash_number(hash, nre->test.terms.items[i]);
    for (size_t i = 0; i < nre->part_count; i++)
        hash = nsp_hash_number(hash, nre->parts[i]->number);
    return hash;
}

static bool equal(const nsp_nre *a, const nsp_nre *b)
{
    bool same = a->kind == b->kind && a->axis == b->axis && a->target == b->target &&
                a->test.kind == b->test.kind && a->test.nested == b->test.nested &&
                a->test.terms.count == b->test.terms.count && a->part_count == b->part_count;
    for (size_t i = 0; same && i < a->test.terms.count; i++)
        same = a->test.terms.items[i] == b->test.terms.items[i];
    for (size_t i = 0; same && i < a->part_count; i++)
        same = a->parts[i] == b->parts[i];
    return same;
}

/* What `nre` points to is in the arena already. */
static const nsp_nre *make(nsp_nre_pool *pool, nsp_nre nre)
{
    uint64_t key = hash_of(&nre);
    for (uint32_t at = 0; (at = nsp_map_get(&pool->by_hash, key)) != NSP_MAP_ABSENT;
         key = nsp_map_next_key(key))
        if (equal(pool->made.items[at], &nre))
            return pool->made.items[at];

    nsp_heap *const heap = pool->task->heap;
    nsp_nre *const copy = allocate(pool, 1, sizeof nre);
    if (!copy)
        return &nothing;
    *copy = nre;
    copy->number = (uint32_t)pool->made.count;
    return succeeds(pool, NSP_PUSH(heap, &pool->made, copy)) &&
                   succeeds(pool, nsp_map_put(heap, &pool->by_hash, key, copy->number))
               ? copy
               : &nothing;
}

static const nsp_nre **new_parts(nsp_nre_pool *pool, size_t count)
{
    return allocate(pool, count, sizeof(const nsp_nre *));
}

static const nsp_nre *wrap(nsp_nre_pool *pool, nsp_nre_kind kind, const nsp_nre *part,
                           bool nullable)
{
    const nsp_nre **const parts = new_parts(pool, 1);
    if (!parts)
        return &nothing;
    parts[0] = part;
    return make(pool,
                (nsp_nre){.kind = kind, .parts = parts, .part_count = 1, .nullable = nullable});
}

/* ---- Tests --------------------------------------------------------------------------------- */

/* Takes over `terms`, which are in the arena. */
static nsp_test sorted_test(nsp_nre_pool *pool, nsp_test_kind kind, nsp_id *terms, size_t count)
{
    if (!terms || !succeeds(pool, nsp_sort_distinct(pool->task, terms, &count)))
        return nsp_test_of(NSP_TEST_AMONG);
    if (kind == NSP_TEST_EXCEPT && count == 0)
        return nsp_test_of(NSP_TEST_ANY);
    return (nsp_test){.kind = kind, .terms = {terms, count}};
}

nsp_test nsp_test_terms(nsp_nre_pool *pool, nsp_test_kind kind, nsp_ids terms)
{
    nsp_id *const copy = allocate(pool, terms.count, sizeof *copy);
    for (size_t i = 0; copy && i < terms.count; i++)
        copy[i] = terms.items[i];
    return sorted_test(pool, kind, copy, terms.count);
}

nsp_test nsp_test_term(nsp_nre_pool *pool, nsp_id term)
{
    return nsp_test_terms(pool, NSP_TEST_AMONG, (nsp_ids){&term, 1});
}

nsp_test nsp_test_nested(const nsp_nre *nested)
{
    /* A match of e+ starts wherever one of e does. */
    while (nested->kind == NSP_NRE_PLUS)
        nested = nested->parts[0];
    if (nested == &nothing)
        return nsp_test_of(NSP_TEST_AMONG);
    if (nested->nullable)
        return nsp_test_of(NSP_TEST_ANY);
    if (nsp_nre_is_self(nested))
        return nested->test;
    return (nsp_test){.kind = NSP_TEST_NESTED, .nested = nested};
}

static bool never_passes(const nsp_test *test)
{
    return test->kind == NSP_TEST_AMONG && test->terms.count == 0;
}

/* ---- Expressions --------------------------------------------------------------------------- */

const nsp_nre *nsp_nre_step(nsp_nre_pool *pool, nsp_axis axis, nsp_test test)
{
    if (never_passes(&test))
        return &nothing;
    const bool stays = axis == NSP_AXIS_SELF && test.kind == NSP_TEST_ANY;
    return make(pool,
                (nsp_nre){.kind = NSP_NRE_STEP, .axis = axis, .test = test, .nullable = stays});
}

const nsp_nre *nsp_nre_jump(nsp_nre_pool *pool, nsp_axis axis, nsp_test test, nsp_id target)
{
    return never_passes(&test)
               ? &nothing
               : make(
                     pool,
                     (nsp_nre){.kind = NSP_NRE_JUMP, .axis = axis, .test = test, .target = target});
}

const nsp_nre *nsp_nre_inverse(nsp_nre_pool *pool, const nsp_nre *part)
{
    if (part == &nothing || nsp_nre_is_self(part))
        return part;
    if (part->kind == NSP_NRE_INVERSE)
        return part->parts[0];
    return wrap(pool, NSP_NRE_INVERSE, part, part->nullable);
}

const nsp_nre *nsp_nre_repeat(nsp_nre_pool *pool, nsp_nre_kind kind, const nsp_nre *part)
{
    if (part == &nothing || nsp_nre_is_self(part))
        return kind == NSP_NRE_PLUS ? part : nsp_nre_self(pool, nsp_test_of(NSP_TEST_ANY));
    if (part->kind == kind)
        return part;
    if (part->kind == NSP_NRE_STAR || part->kind == NSP_NRE_PLUS || part->kind == NSP_NRE_OPTIONAL)
        return wrap(pool, NSP_NRE_STAR, part->parts[0], true);
    return wrap(pool, kind, part, kind != NSP_NRE_PLUS || part->nullable);
}

const nsp_nre *nsp_nre_sequence(nsp_nre_pool *pool, const nsp_nre *const *parts, size_t count)
{
    const nsp_nre **const kept = new_parts(pool, count);
    if (!kept)
        return &nothing;
    nsp_nre sequence = {.kind = NSP_NRE_SEQUENCE, .parts = kept, .nullable = true};
    for (size_t i = 0; i < count; i++) {
        if (parts[i] == &nothing)
            return &nothing;
        if (!(nsp_nre_is_self(parts[i]) && parts[i]->nullable))
            kept[sequence.part_count++] = parts[i];
        sequence.nullable &= parts[i]->nullable;
    }
    if (sequence.part_count == 0)
        return nsp_nre_self(pool, nsp_test_of(NSP_TEST_ANY));
    return sequence.part_count == 1 ? kept[0] : make(pool, sequence);
}

/* The step in `part` if that goes along `axis`, in the given direction, and tests for terms. */
static const nsp_nre *listing_step(const nsp_nre *part, nsp_axis axis, bool inverse)
{
    if (inverse && part->kind != NSP_NRE_INVERSE)
        return NULL;
    const nsp_nre *const step = inverse ? part->parts[0] : part;
    return step->kind == NSP_NRE_STEP && step->axis == axis && step->test.kind == NSP_TEST_AMONG
               ? step
               : NULL;
}

/* Replaces the listing steps among `parts` by one, and returns how many parts remain. */
static size_t merge_steps(nsp_nre_pool *pool, const nsp_nre **parts, size_t count, nsp_axis axis,
                          bool inverse)
{
    size_t step_count = 0;
    size_t term_count = 0;
    for (size_t i = 0; i < count; i++) {
        const nsp_nre *const step = listing_step(parts[i], axis, inverse);
        step_count += step != NULL;
        term_count += step ? step->test.terms.count : 0;
    }
    nsp_id *const terms = step_count > 1 ? allocate(pool, term_count, sizeof *terms) : NULL;
    if (!terms)
        return count;

    size_t kept = 0;
    term_count = 0;
    for (size_t i = 0; i < count; i++) {
        const nsp_nre *const step = listing_step(parts[i], axis, inverse);
        if (!step)
            parts[kept++] = parts[i];
        for (size_t t = 0; step && t < step->test.terms.count; t++)
            terms[term_count++] = step->test.terms.items[t];
    }
    const nsp_nre *const merged =
        nsp_nre_step(pool, axis, sorted_test(pool, NSP_TEST_AMONG, terms, term_count));
    parts[kept] = inverse ? nsp_nre_inverse(pool, merged) : merged;
    return kept + 1;
}

const nsp_nre *nsp_nre_alternative(nsp_nre_pool *pool, const nsp_nre *const *parts, size_t count)
{
    const nsp_nre **const kept = new_parts(pool, count);
    if (!kept)
        return &nothing;
    nsp_nre choice = {.kind = NSP_NRE_ALTERNATIVE, .parts = kept};
    for (size_t i = 0; i < count; i++) {
        if (parts[i] != &nothing)
            kept[choice.part_count++] = parts[i];
        choice.nullable |= parts[i]->nullable;
    }
    for (int axis = NSP_AXIS_SELF; axis <= NSP_AXIS_NODE; axis++) {
        choice.part_count = merge_steps(pool, kept, choice.part_count, (nsp_axis)axis, false);
        choice.part_count = merge_steps(pool, kept, choice.part_count, (nsp_axis)axis, true);
    }
    if (choice.part_count == 0 || pool->status != NSP_OK)
        return &nothing;
    return choice.part_count == 1 ? kept[0] : make(pool, choice);
}

nsp_id nsp_nre_link(const nsp_nre *nre)
{
    return listing_step(nre, NSP_AXIS_NEXT, false) && nre->test.terms.count == 1
               ? nre->test.terms.items[0]
               : NSP_NO_ID;
}
