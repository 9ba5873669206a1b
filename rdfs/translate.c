#include "rdfs/translate.h"

#include "base/sort.h"
#include "rdfs/entailed_step.h"

typedef struct {
    nsp_view *view;
    nsp_terms *terms;
    nsp_nre_pool *pool;
} translator;

static nsp_status step(nsp_view *view, nsp_axis axis, nsp_test test, const nsp_nre **nre)
{
    if (view->translates)
        return nsp_entailed_step(&view->schema, axis, test, nre);
    *nre = nsp_nre_step(&view->evaluator.pool, axis, test);
    return view->evaluator.pool.status;
}

static nsp_test test_for(nsp_view *view, nsp_id term)
{
    const nsp_ids present = {&term, nsp_evaluator_has_term(&view->evaluator, term)};
    return nsp_test_terms(&view->evaluator.pool, NSP_TEST_AMONG, present);
}

static nsp_status translate(const translator *t, const nsp_path *path, const nsp_nre **nre);

static nsp_status translate_step(const translator *t, const nsp_path *path, const nsp_nre **nre)
{
    nsp_test test = nsp_test_of(NSP_TEST_ANY);
    if (path->part_count > 0) {
        NSP_TRY(translate(t, path->parts, nre));
        test = nsp_test_nested(*nre);
    } else if (path->term.kind != NSP_UNBOUND) {
        nsp_id term = NSP_NO_ID;
        NSP_TRY(nsp_terms_intern(t->terms, &path->term, &term));
        test = test_for(t->view, term);
    }
    const bool is_link = path->kind == NSP_PATH_LINK;
    NSP_TRY(step(t->view, is_link ? NSP_AXIS_NEXT : path->axis, test, nre));
    if (!is_link && path->inverse)
        *nre = nsp_nre_inverse(t->pool, *nre);
    return NSP_OK;
}

nsp_status nsp_find_exclusion(nsp_terms *terms, nsp_arena *arena, const nsp_path *negated,
                              bool inverse, nsp_exclusion *exclusion)
{
    nsp_id *const excluded = NSP_ARENA_NEW(arena, nsp_id, negated->part_count);
    if (!excluded)
        return NSP_ERR_NO_MEMORY;
    size_t count = 0;
    for (size_t i = 0; i < negated->part_count; i++) {
        const nsp_path *const member = &negated->parts[i];
        if ((member->kind == NSP_PATH_INVERSE) == inverse)
            NSP_TRY(nsp_terms_intern(terms, inverse ? &member->parts->term : &member->term,
                                     &excluded[count++]));
    }
    NSP_TRY(nsp_sort_distinct(terms->task, excluded, &count));
    *exclusion = (nsp_exclusion){.has_step = count > 0 || (negated->part_count == 0 && !inverse),
                                 .predicates = {excluded, count}};
    return NSP_OK;
}

static nsp_status translate_negated(const translator *t, const nsp_path *path, const nsp_nre **nre)
{
    const nsp_nre *ways[] = {nsp_nre_nothing(), nsp_nre_nothing()};
    for (size_t inverse = 0; inverse < 2; inverse++) {
        nsp_exclusion exclusion;
        NSP_TRY(nsp_find_exclusion(t->terms, &t->pool->arena, path, inverse, &exclusion));
        if (exclusion.has_step)
            NSP_TRY(step(t->view, NSP_AXIS_NEXT,
                         nsp_test_terms(t->pool, NSP_TEST_EXCEPT, exclusion.predicates),
                         &ways[inverse]));
    }
    *nre = NSP_ALTERNATIVE(t->pool, ways[0], nsp_nre_inverse(t->pool, ways[1]));
    return NSP_OK;
}

static const nsp_nre *combine(nsp_nre_pool *pool, const nsp_path *path, const nsp_nre *const *parts)
{
    switch (path->kind) {
    case NSP_PATH_SEQUENCE:
        return nsp_nre_sequence(pool, parts, path->part_count);
    case NSP_PATH_ALTERNATIVE:
        return nsp_nre_alternative(pool, parts, path->part_count);
    case NSP_PATH_ZERO_OR_MORE:
        return nsp_nre_repeat(pool, NSP_NRE_STAR, parts[0]);
    case NSP_PATH_ONE_OR_MORE:
        return nsp_nre_repeat(pool, NSP_NRE_PLUS, parts[0]);
    case NSP_PATH_ZERO_OR_ONE:
        return nsp_nre_repeat(pool, NSP_NRE_OPTIONAL, parts[0]);
    default:
        return nsp_nre_inverse(pool, parts[0]);
    }
}

static nsp_status translate(const translator *t, const nsp_path *path, const nsp_nre **nre)
{
    if (path->kind == NSP_PATH_LINK || path->kind == NSP_PATH_STEP)
        return translate_step(t, path, nre);
    if (path->kind == NSP_PATH_NEGATED)
        return translate_negated(t, path, nre);
    const nsp_nre **const parts = NSP_ARENA_NEW(&t->pool->arena, const nsp_nre *, path->part_count);
    if (!parts)
        return NSP_ERR_NO_MEMORY;
    for (size_t i = 0; i < path->part_count; i++)
        NSP_TRY(translate(t, &path->parts[i], &parts[i]));
    *nre = combine(t->pool, path, parts);
    return NSP_OK;
}

/* ---- Terms that are not in the graph ------------------------------------------------------- */

/* At how many ends of a property path a constant must be written, to match itself. The parts of a
 * sequence are joined on variables, which range over the graph: each needs an end of its own. */
static unsigned ends_needed_by(const nsp_path *path)
{
    if (path->kind == NSP_PATH_ZERO_OR_MORE || path->kind == NSP_PATH_ZERO_OR_ONE)
        return 1;
    size_t fewest = NSP_MORE_THAN_BOTH_ENDS;
    size_t sum = 0;
    for (size_t i = 0; i < path->part_count; i++) {
        const size_t needed = ends_needed_by(&path->parts[i]);
        fewest = nsp_min(fewest, needed);
        sum += needed;
    }
    if (path->kind == NSP_PATH_ONE_OR_MORE)
        return fewest == 1 ? 1 : NSP_MORE_THAN_BOTH_ENDS; /* it goes from one end to a variable */
    return (unsigned)(path->kind == NSP_PATH_SEQUENCE ? nsp_min(sum, NSP_MORE_THAN_BOTH_ENDS)
                                                      : fewest);
}

/* Keeps those of found[start..middle) that are among the rest, and drops the rest. */
static nsp_status intersect(nsp_task *task, nsp_id_vector *found, size_t start, size_t middle)
{
    size_t others = found->count - middle;
    found->count = start;
    if (others == 0)
        return NSP_OK;
    NSP_TRY(nsp_sort_distinct(task, found->items + middle, &others));
    for (size_t i = start; i < middle; i++)
        if (nsp_ids_contain((nsp_ids){found->items + middle, others}, found->items[i]))
            found->items[found->count++] = found->items[i];
    return NSP_OK;
}

/* Appends the absent terms that an nSPARQL expression matches with themselves: by `self::` that
 * very term, in each part of a sequence. */
static nsp_status find_outsiders(const translator *t, const nsp_path *path, nsp_id_vector *found)
{
    if (path->kind == NSP_PATH_STEP) {
        nsp_id term = NSP_NO_ID;
        if (path->axis == NSP_AXIS_SELF)
            NSP_TRY(nsp_terms_intern(t->terms, &path->term, &term));
        return term == NSP_NO_ID || nsp_evaluator_has_term(&t->view->evaluator, term)
                   ? NSP_OK
                   : NSP_PUSH(t->pool->task->heap, found, term);
    }
    const size_t start = found->count;
    for (size_t i = 0; i < path->part_count; i++) {
        const size_t middle = found->count;
        NSP_TRY(find_outsiders(t, &path->parts[i], found));
        if (path->kind == NSP_PATH_SEQUENCE && i > 0)
            NSP_TRY(intersect(t->pool->task, found, start, middle));
    }
    return NSP_OK;
}

nsp_status nsp_translate_path(nsp_view *view, nsp_terms *terms, const nsp_path *path,
                              nsp_route *route)
{
    const translator t = {view, terms, &view->evaluator.pool};
    *route =
        (nsp_route){.nodes_only = !path->has_axis,
                    .ends_needed = path->has_axis ? NSP_MORE_THAN_BOTH_ENDS : ends_needed_by(path)};
    NSP_TRY(translate(&t, path, &route->nre));
    nsp_id_vector outsiders = {0};
    const nsp_status status = find_outsiders(&t, path, &outsiders);
    route->outsiders = nsp_test_terms(t.pool, NSP_TEST_AMONG, nsp_ids_of(&outsiders)).terms;
    NSP_VECTOR_FREE(&outsiders);
    return status == NSP_OK ? t.pool->status : status;
}

nsp_status nsp_translate_predicate(nsp_view *view, nsp_id predicate, nsp_route *route)
{
    *route = (nsp_route){.nodes_only = true, .ends_needed = NSP_MORE_THAN_BOTH_ENDS};
    return step(view, NSP_AXIS_NEXT, test_for(view, predicate), &route->nre);
}
