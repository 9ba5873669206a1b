/* One choice is found by hiding a triple of each proof until none is left, and then revealing those
 * that were not needed. Every other choice spares one of its triples, so the search goes on with
 * each of them spared in turn, breadth first. */
#include "update/rdfs/refusal.h"

#include "base/text.h"

enum {
    MOST_SHOWN = 5,
    MOST_FOUND = 32, /* of which the smallest are shown */
    LARGEST_CHOICE = 200,
    MOST_ATTEMPTS = 512,
    MOST_PROOFS = 4000,
    MOST_PATTERNS = 1 << 22, /* that all proofs together reach */
    LONGEST_LINE = 700
};

#define PERHAPS_OTHERS "  and perhaps others"

/* An attempt spares a triple, and all that its parent spares. The first spares none. */
typedef struct {
    size_t parent;
    nsp_triple spared;
} attempt;

typedef struct {
    nsp_moment *before;
    nsp_task *task;
    nsp_triple triple;

    nsp_triple_vector choices[MOST_FOUND];
    size_t choice_count;
    NSP_VECTOR(attempt) attempts;
    size_t proofs, patterns;
    bool is_cut_short;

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
            c->is_cut_short |= next != NULL;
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
    while (fitting < c->choice_count && !spares_all(c, &c->choices[fitting]))
        fitting++;
    nsp_triple_vector *const choice = &c->choices[fitting];
    if (fitting == c->choice_count) {
        NSP_TRY(break_all_proofs(c, choice));
        NSP_TRY(minimise(c, choice));
        c->choice_count += choice->count > 0;
    }
    for (size_t i = 0; i < choice->count; i++)
        NSP_TRY(NSP_PUSH(c->task->heap, &c->attempts, (attempt){number, choice->items[i]}));
    return NSP_OK;
}

static nsp_status find_choices(chooser *c)
{
    NSP_TRY(NSP_PUSH(c->task->heap, &c->attempts, (attempt){0}));
    size_t made = 0;
    while (made < nsp_min(c->attempts.count, MOST_ATTEMPTS) && c->choice_count < MOST_FOUND &&
           !is_exhausted(c))
        NSP_TRY(make_attempt(c, made++));
    c->is_cut_short |= made < c->attempts.count;
    return nsp_moment_check(c->before);
}

/* ---- The message --------------------------------------------------------------------------- */

static void sort_by_size(chooser *c)
{
    for (size_t i = 1; i < c->choice_count; i++)
        for (size_t at = i; at > 0 && c->choices[at].count < c->choices[at - 1].count; at--) {
            const nsp_triple_vector smaller = c->choices[at];
            c->choices[at] = c->choices[at - 1];
            c->choices[at - 1] = smaller;
        }
}

static nsp_status format_choice(const chooser *c, const nsp_triple_vector *choice, nsp_buffer *line)
{
    nsp_buffer_clear(line);
    size_t shown = 0;
    for (; shown < choice->count && line->length < LONGEST_LINE; shown++) {
        nsp_buffer_add_string(line, shown == 0 ? "  { " : " . ");
        NSP_TRY(nsp_moment_format(c->before, choice->items[choice->count - 1 - shown], line));
    }
    if (shown < choice->count)
        nsp_buffer_format(line, " . and %zu more", choice->count - shown);
    nsp_buffer_add_string(line, " }");
    return line->status;
}

static nsp_status describe(chooser *c, size_t others, nsp_buffer *text)
{
    NSP_TRY(nsp_moment_format(c->before, c->triple, text));
    nsp_buffer_add_string(text, ", which would still be entailed");
    if (others > 0)
        nsp_buffer_format(text, ", as would %zu more", others);
    NSP_TRY(text->status);
    nsp_task_describe(
        c->task, NSP_ERR_REFUSED, NULL, "refused to delete %s; %s", nsp_buffer_text(text).bytes,
        c->choice_count > 0 ? "to be rid of it, delete any one of these sets of stored triples"
                            : "too many stored triples entail it to list the choices");
    sort_by_size(c);
    size_t shown = 0;
    for (; shown < nsp_min(c->choice_count, MOST_SHOWN); shown++) {
        NSP_TRY(format_choice(c, &c->choices[shown], text));
        if (!nsp_error_add_line(&c->task->error, nsp_buffer_text(text), sizeof PERHAPS_OTHERS))
            break;
    }
    if (shown < c->choice_count)
        nsp_error_add_line(&c->task->error, NSP_TEXT("  and others"), 0);
    else if (c->is_cut_short && shown > 0)
        nsp_error_add_line(&c->task->error, NSP_TEXT(PERHAPS_OTHERS), 0);
    return NSP_ERR_REFUSED;
}

nsp_status nsp_refuse(nsp_moment *before, nsp_triple triple, size_t others)
{
    chooser c = {.before = before, .task = before->target->task, .triple = triple};
    nsp_buffer text = {.heap = c.task->heap};
    nsp_status status = find_choices(&c);
    if (status == NSP_OK)
        status = describe(&c, others, &text);
    nsp_buffer_free(&text);
    for (size_t i = 0; i < MOST_FOUND; i++)
        NSP_VECTOR_FREE(&c.choices[i]);
    NSP_VECTOR_FREE(&c.attempts);
    nsp_triple_set_free(&c.spared);
    NSP_VECTOR_FREE(&c.support);
    return status;
}
