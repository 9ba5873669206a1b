#include "rdfs/entailed.h"

#include "base/sort.h"
#include "eval/pairs.h"
#include "index/scan.h"

enum { PIECE = 64 };

typedef struct {
    nsp_id other_end, predicate;
} edge;

struct nsp_entailed {
    nsp_evaluator *evaluator;
    nsp_scan stored;
    nsp_pairs *derived[NSP_LAST_DERIVED + 1];
    nsp_pairs *all_terms;
    bool same_ends, enumerating;

    nsp_position far; /* where the other ends go */
    NSP_VECTOR(edge) edges, spare;
    size_t done;
    nsp_search *lift;
    nsp_id lifted; /* the predicate that `lift` started from, if there was just one */
    nsp_match_run run;
};

static void release(void *object)
{
    nsp_entailed *const entailed = object;
    NSP_VECTOR_FREE(&entailed->edges);
    NSP_VECTOR_FREE(&entailed->spare);
}

nsp_status nsp_entailed_new(const nsp_schema *schema, bool same_ends, nsp_entailed **entailed)
{
    nsp_evaluator *const evaluator = schema->evaluator;
    nsp_entailed *const made = nsp_arena_allocate_owner(&evaluator->arena, sizeof *made, release);
    if (!made)
        return NSP_ERR_NO_MEMORY;
    made->evaluator = evaluator;
    made->same_ends = same_ends;
    made->stored.layers = &evaluator->layers;
    nsp_route route = {.nre = nsp_nre_self(&evaluator->pool, nsp_test_of(NSP_TEST_ANY)),
                       .written_ends = NSP_NEVER};
    NSP_TRY(nsp_pairs_new(evaluator, &route, (nsp_ends){0}, &made->all_terms));
    for (nsp_id word = NSP_ID_TYPE; word <= NSP_LAST_DERIVED; word++) {
        route.nre = schema->derived[word];
        if (route.nre->kind != NSP_NRE_NOTHING)
            NSP_TRY(nsp_pairs_new(evaluator, &route, (nsp_ends){0}, &made->derived[word]));
    }
    NSP_TRY(nsp_search_for(evaluator, schema->lift, false, &made->lift));
    *entailed = made;
    return NSP_OK;
}

/* Takes all that is left of `pairs`, or of the scan if that is NULL. */
static nsp_status gather(nsp_entailed *e, nsp_pairs *pairs)
{
    nsp_id ids[NSP_POSITIONS][PIECE];
    nsp_matches piece = {{ids[0], ids[1], ids[2]}, 0, PIECE};
    do {
        piece.count = 0;
        if (pairs)
            NSP_TRY(nsp_pairs_fill(pairs, &piece));
        else
            nsp_scan_fill(&e->stored, &piece);
        NSP_TRY(NSP_RESERVE(e->evaluator->task->heap, &e->edges, piece.count));
        for (size_t i = 0; i < piece.count; i++)
            if (!nsp_terms_is_literal(e->evaluator->terms, ids[NSP_SUBJECT][i]))
                e->edges.items[e->edges.count++] = (edge){ids[e->far][i], ids[NSP_PREDICATE][i]};
        NSP_TRY(nsp_evaluator_spend(e->evaluator, piece.count + 1));
    } while (nsp_matches_full(&piece));
    return NSP_OK;
}

static nsp_status gather_all(nsp_entailed *e, nsp_id subject, nsp_id object)
{
    nsp_key pattern = {{subject, NSP_NO_ID, object}};
    e->far = subject != NSP_NO_ID ? NSP_OBJECT : NSP_SUBJECT;
    e->run = (nsp_match_run){.shared = pattern, .varying = NSP_PREDICATE};
    e->edges.count = e->done = 0;
    if (subject != NSP_NO_ID && nsp_terms_is_literal(e->evaluator->terms, subject))
        return NSP_OK;
    nsp_scan_open(&e->stored, pattern);
    NSP_TRY(gather(e, NULL));
    for (nsp_id word = NSP_ID_TYPE; word <= NSP_LAST_DERIVED; word++) {
        if (!e->derived[word])
            continue;
        pattern.at[NSP_PREDICATE] = word;
        NSP_TRY(nsp_pairs_open(e->derived[word], pattern));
        NSP_TRY(gather(e, e->derived[word]));
    }
    nsp_task *const task = e->evaluator->task;
    NSP_TRY(NSP_RESERVE(task->heap, &e->spare, e->edges.count));
    return nsp_sort_records(task, (uint32_t *)e->edges.items, (uint32_t *)e->spare.items,
                            e->edges.count, 2, 0);
}

nsp_status nsp_entailed_open(nsp_entailed *entailed, nsp_id subject, nsp_id object)
{
    entailed->enumerating = subject == NSP_NO_ID && object == NSP_NO_ID;
    if (!entailed->enumerating)
        return gather_all(entailed, subject, object);
    entailed->edges.count = entailed->done = entailed->run.ids.count = 0;
    return nsp_pairs_open(entailed->all_terms, (nsp_key){{NSP_NO_ID}});
}

static nsp_status lift_next_group(nsp_entailed *e)
{
    const edge *const group = &e->edges.items[e->done];
    size_t count = 0;
    bool uniform = true;
    for (; e->done < e->edges.count && group[count].other_end == group->other_end; e->done++)
        uniform &= group[count++].predicate == group->predicate;
    if (!uniform || e->lifted != group->predicate) {
        e->lifted = uniform ? group->predicate : NSP_NO_ID;
        nsp_search_undo(e->lift);
        for (size_t i = 0; i < count; i++)
            NSP_TRY(nsp_search_add(e->lift, group[i].predicate));
        NSP_TRY(nsp_search_finish(e->lift));
    }
    e->run.shared.at[e->far] = group->other_end;
    e->run.ids = nsp_search_ends(e->lift);
    return NSP_OK;
}

static nsp_status next_subject(nsp_entailed *e)
{
    nsp_id subject = NSP_NO_ID;
    nsp_matches one = {{&subject}, 0, 1};
    NSP_TRY(nsp_pairs_fill(e->all_terms, &one));
    e->enumerating = subject != NSP_NO_ID;
    return e->enumerating ? gather_all(e, subject, e->same_ends ? subject : NSP_NO_ID) : NSP_OK;
}

nsp_status nsp_entailed_fill(nsp_entailed *entailed, nsp_matches *matches)
{
    for (;;) {
        nsp_matches_take(matches, &entailed->run);
        if (nsp_matches_full(matches))
            return NSP_OK;
        if (entailed->done < entailed->edges.count)
            NSP_TRY(lift_next_group(entailed));
        else if (entailed->enumerating)
            NSP_TRY(next_subject(entailed));
        else
            return NSP_OK;
    }
}
