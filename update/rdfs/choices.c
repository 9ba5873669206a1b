/* One choice is found by hiding a triple of each proof until none is left, and then revealing those
 * that were not needed. Every other choice spares one of its triples, so the search goes on with
 * each of them spared in turn, breadth first. */
#include "update/rdfs/choices.h"

enum {
    LARGEST_CHOICE = 200,
    MOST_ATTEMPTS = 512,
    MOST_PROOFS = 4000,
    MOST_PATTERNS = 1 << 22 /* that all proofs together reach */
};

/* An attempt spares a triple, and all that its parent spares. The first spares none. */
typedef struct {
    size_t parent;
    nsp_triple spared;
} attempt;

typedef struct {
    nsp_moment *before;
    nsp_task *task;
    nsp_triple triple;

    nsp_choices *found;
    NSP_VECTOR(attempt) attempts;
    size_t proofs, patterns;
    nsp_triple_set spared;
    nsp_triple_vector support;
} chooser;

/* Leaves the support empty if there is no proof. */
static nsp_status find_support_without(chooser *c, const nsp_triple *hidden, size_t count)
{
    nsp_decider *const decider = &c->before->decider;
    c->support.count = 0;
    NSP_TRY(nsp_facts_hide_only(&decider->facts, hidden, count));
    NSP_TRY(nsp_find_support(decider, c->triple, &c->support));
    c->proofs++;
    c->patterns += decider->reached.list.count;
    if (!decider->facts.feeds_back || c->support.count == 0)
        return NSP_OK;
    /* Any stored triple may then be part of the proof. */
    c->patterns += nsp_graph_size(&decider->facts.closure);
    return nsp_graph_list(c->task->heap, &decider->facts.graph, &c->support);
}

static bool is_exhausted(const chooser *c)
{
    return c->proofs > MOST_PROOFS || c->patterns > MOST_PATTERNS;
}

static const nsp_triple *pick_from_support(const chooser *c)
{
    for (size_t i = 0; i < c->support.count; i++)
        if (!nsp_triple_set_has(&c->spared, c->support.items[i]) &&
            !nsp_facts_is_hidden(&c->before->decider.facts, c->support.items[i]))
            return &c->support.items[i];
    return NULL;
}

/* Leaves the choice empty if there is none, or it cannot be afforded. */
static nsp_status break_all_proofs(chooser *c, nsp_triple_vector *choice)
{
    for (;;) {
        NSP_TRY(find_support_without(c, choice->items, choice->count));
        if (c->support.count == 0)
            return NSP_OK;
        const nsp_triple *const next = pick_from_support(c);
        if (!next || choice->count == LARGEST_CHOICE || is_exhausted(c)) {
            c->found->is_cut_short |= next != NULL;
            choice->count = 0;
            return NSP_OK;
        }
        NSP_TRY(NSP_PUSH(c->task->heap, choice, *next));
    }
}

static nsp_status minimise(chooser *c, nsp_triple_vector *choice)
{
    for (size_t i = choice->count; i-- > 0;) {
        const size_t last = choice->count - 1;
        const nsp_triple tried = choice->items[i];
        choice->items[i] = choice->items[last];
        choice->items[last] = tried;
        NSP_TRY(find_support_without(c, choice->items, last));
        choice->count -= c->support.count == 0;
    }
    return NSP_OK;
}

static bool spares_all(const chooser *c, const nsp_triple_vector *choice)
{
    for (size_t i = 0; i < choice->count; i++)
        if (nsp_triple_set_has(&c->spared, choice->items[i]))
            return false;
    return true;
}

static nsp_status make_attempt(chooser *c, size_t number)
{
    nsp_triple_set_clear(&c->spared);
    for (size_t at = number; at != 0; at = c->attempts.items[at].parent)
        NSP_TRY(nsp_triple_set_add(c->task, &c->spared, c->attempts.items[at].spared));
    size_t fitting = 0;
    while (fitting < c->found->count && !spares_all(c, &c->found->items[fitting]))
        fitting++;
    nsp_triple_vector *const choice = &c->found->items[fitting];
    if (fitting == c->found->count) {
        NSP_TRY(break_all_proofs(c, choice));
        NSP_TRY(minimise(c, choice));
        c->found->count += choice->count > 0;
    }
    for (size_t i = 0; i < choice->count; i++)
        NSP_TRY(NSP_PUSH(c->task->heap, &c->attempts, (attempt){number, choice->items[i]}));
    return NSP_OK;
}

static nsp_status find_choices(chooser *c)
{
    NSP_TRY(NSP_PUSH(c->task->heap, &c->attempts, (attempt){0}));
    size_t made = 0;
    while (made < nsp_min(c->attempts.count, MOST_ATTEMPTS) && c->found->count < NSP_MOST_CHOICES &&
           !is_exhausted(c))
        NSP_TRY(make_attempt(c, made++));
    c->found->is_cut_short |= made < c->attempts.count;
    return nsp_moment_check(c->before);
}

static void sort_by_size(nsp_choices *choices)
{
    for (size_t i = 1; i < choices->count; i++)
        for (size_t at = i; at > 0 && choices->items[at].count < choices->items[at - 1].count;
             at--) {
            const nsp_triple_vector smaller = choices->items[at];
            choices->items[at] = choices->items[at - 1];
            choices->items[at - 1] = smaller;
        }
}

nsp_status nsp_choices_find(nsp_moment *before, nsp_triple triple, nsp_choices *choices)
{
    chooser c = {
        .before = before, .task = before->target->task, .triple = triple, .found = choices};
    const nsp_status status = find_choices(&c);
    sort_by_size(choices);
    NSP_VECTOR_FREE(&c.attempts);
    nsp_triple_set_free(&c.spared);
    NSP_VECTOR_FREE(&c.support);
    return status;
}

void nsp_choices_free(nsp_choices *choices)
{
    for (size_t i = 0; i < NSP_MOST_CHOICES; i++)
        NSP_VECTOR_FREE(&choices->items[i]);
}
