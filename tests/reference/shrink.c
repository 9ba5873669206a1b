#include "tests/reference/shrink.h"

#include <string.h>

/* A fault that needs a large graph would take hours to shrink all the way. */
enum { TRIPLES_TO_LOAD = 1000 * 1000 };

typedef struct {
    ref_pool *pool;
    /* One of these is shrunk, and keeps its verdict or its fault. */
    ref_case *test;
    ref_story *story;
    ref_verdict verdict;
    const char *fault;
    size_t loaded;
    bool progressed;
} shrinker;

static bool still_fails(shrinker *s)
{
    s->loaded += s->test ? s->test->quads.count + 1 : 0;
    const bool fails =
        s->story ? ref_replay(s->story, &(ref_tally){0}, false) == s->fault
                 : s->loaded < TRIPLES_TO_LOAD && ref_judge(NULL, s->test, false) == s->verdict;
    s->progressed |= fails;
    return fails;
}

static bool try_without(shrinker *s, ref_rows *rows, ref_row *spare, size_t start, size_t count)
{
    const ref_rows before = *rows;
    memcpy(spare, before.items, start * sizeof *spare);
    memcpy(spare + start, before.items + start + count,
           (before.count - start - count) * sizeof *spare);
    *rows = (ref_rows){before.pool, spare, before.count - count, before.count};
    if (!still_fails(s)) {
        *rows = before;
        return false;
    }
    rows->items = memcpy(before.items, spare, rows->count * sizeof *spare);
    return true;
}

static void shrink_rows(shrinker *s, ref_rows *rows)
{
    ref_row *const spare = ref_allocate(s->pool, rows->count * sizeof *spare);
    for (size_t run = rows->count; run > 0; run /= 2)
        for (size_t start = 0; start + run <= rows->count;)
            if (!try_without(s, rows, spare, start, run))
                start += run;
}

static bool try_node(shrinker *s, ref_node **slot, ref_node *replacement)
{
    ref_node *const before = *slot;
    *slot = replacement;
    if (still_fails(s))
        return true;
    *slot = before;
    return false;
}

/* 0 for a path, 1 for an expression and 2 for an element. */
static int sort_of(const ref_node *node)
{
    return (node->op >= REF_TERM) + (node->op >= REF_TRIPLE);
}

static bool try_part(shrinker *s, ref_node **slot, ref_node *part)
{
    return part && !(*slot)->next && sort_of(part) == sort_of(*slot) && try_node(s, slot, part);
}

static void shrink_node(shrinker *s, ref_node **slot)
{
    while (*slot && ((sort_of(*slot) == 2 && try_node(s, slot, (*slot)->next)) ||
                     try_part(s, slot, (*slot)->first) || try_part(s, slot, (*slot)->second)))
        ;
    if (*slot) {
        shrink_rows(s, &(*slot)->values);
        shrink_node(s, &(*slot)->first);
        shrink_node(s, &(*slot)->second);
        shrink_node(s, &(*slot)->next);
    }
}

static void try_clearing(shrinker *s, bool *flag)
{
    if (*flag) {
        *flag = false;
        *flag = !still_fails(s);
    }
}

static void try_weaker_entailment(shrinker *s)
{
    if (s->test->entailment != NSP_ENTAIL_NONE) {
        s->test->entailment--;
        if (!still_fails(s))
            s->test->entailment++;
    }
}

static void try_without_detour(shrinker *s)
{
    const uint64_t detour = s->test->detour;
    s->test->detour = 0;
    if (detour != 0 && !still_fails(s))
        s->test->detour = detour;
}

void ref_shrink(ref_case *test, ref_verdict verdict)
{
    for (shrinker s = {test->quads.pool, test, .verdict = verdict, .progressed = true};
         s.progressed;) {
        s.progressed = false;
        try_without_detour(&s);
        try_weaker_entailment(&s);
        try_clearing(&s, &test->union_graph);
        try_clearing(&s, &test->select->modifiers.distinct);
        shrink_node(&s, &test->select->first);
        shrink_node(&s, &test->select->second);
        shrink_rows(&s, &test->quads);
    }
}

/* ---- Stories ------------------------------------------------------------------------------- */

static void shrink_operations(shrinker *s, ref_operation **slot)
{
    while (*slot) {
        ref_operation *const operation = *slot;
        *slot = operation->next;
        if (still_fails(s))
            continue;
        *slot = operation;
        shrink_rows(s, &operation->deleted);
        shrink_rows(s, &operation->inserted);
        shrink_node(s, &operation->where);
        slot = &operation->next;
    }
}

static void shrink_requests(shrinker *s, ref_request **slot)
{
    while (*slot) {
        ref_request *const request = *slot;
        *slot = request->next;
        if (still_fails(s))
            continue;
        *slot = request;
        try_clearing(s, &request->merges);
        try_clearing(s, &request->compacts);
        try_clearing(s, &request->reopens);
        shrink_operations(s, &request->operations);
        shrink_node(s, &request->query.select->first);
        slot = &request->next;
    }
}

void ref_shrink_story(ref_story *story, const char *fault)
{
    for (shrinker s = {story->quads.pool, .story = story, .fault = fault, .progressed = true};
         s.progressed;) {
        s.progressed = false;
        try_clearing(&s, &story->on_disk);
        shrink_requests(&s, &story->requests);
        shrink_rows(&s, &story->quads);
    }
}
