/* A search backwards from the triple. Each goal is pursued once: it keeps its answers, and the
 * attempts that wait for them. So cycles end, and the schema may be derived like any other triples.
 *
 * The cheapest attempt goes first, which makes each answer's first proof a smallest one. The method
 * is that of Nederhof, "Weighted Deductive Parsing and Knuth's Algorithm". */
#include "rdfs/proof/agenda.h"
#include "rdfs/proof/leaves.h"
#include "rdfs/proof/lemmas.h"

#define END_OF_LIST UINT32_MAX

/* A goal that is being pursued. */
typedef struct {
    nsp_goal goal;
    uint32_t outside;          /* the steps that lie between it and the first goal */
    uint32_t answers, waiters; /* where those lists start */
} pursuit;

typedef struct {
    uint32_t lemma, next;
} answer;

typedef struct {
    nsp_attempt attempt;
    uint32_t next;
} waiter;

typedef struct {
    nsp_task *task;
    const nsp_named_rule *rules;
    size_t rule_count;
    nsp_valuation vocabulary;
    nsp_leaves leaves;
    nsp_lemmas lemmas;
    nsp_agenda agenda;

    nsp_triple_set goal_keys;
    NSP_VECTOR(pursuit) pursuits; /* in step with those */
    nsp_triple_set answer_keys;
    NSP_VECTOR(answer) answers;
    NSP_VECTOR(waiter) waiters;
} search;

/* ---- Attempts ------------------------------------------------------------------------------ */

/* A tree with shared parts can be of exponential size, so sizes stop at the largest number. */
static uint32_t add_sizes(uint32_t a, uint32_t b)
{
    return a > UINT32_MAX - b ? UINT32_MAX : a + b;
}

static uint32_t size_so_far(const search *s, nsp_attempt attempt)
{
    uint32_t size = 1;
    for (size_t i = 0; i < attempt.proved; i++)
        size = add_sizes(size, s->lemmas.list.items[attempt.premises[i]].size);
    return size;
}

static uint32_t cost_of(const search *s, nsp_attempt attempt)
{
    return add_sizes(s->pursuits.items[attempt.goal].outside, size_so_far(s, attempt));
}

static bool is_settled(const search *s, uint32_t goal)
{
    const pursuit *const pursued = &s->pursuits.items[goal];
    return pursued->answers != END_OF_LIST && !nsp_pattern_has(pursued->goal.pattern, NSP_EACH);
}

static nsp_status schedule(search *s, nsp_attempt attempt)
{
    if (!is_settled(s, attempt.goal))
        NSP_TRY(nsp_agenda_add(s->task->heap, &s->agenda, attempt, cost_of(s, attempt)));
    return nsp_task_spend(s->task, 1);
}

static nsp_status resume(search *s, nsp_attempt attempt, uint32_t premise)
{
    attempt.premises[attempt.proved++] = premise;
    return schedule(s, attempt);
}

/* ---- Answers ------------------------------------------------------------------------------- */

/* Answers differ by their terms at NSP_EACH. If that is the predicate, it is neither end. */
static nsp_triple answer_key(uint32_t goal, nsp_key pattern, nsp_triple triple)
{
    if (pattern.at[NSP_PREDICATE] == NSP_EACH)
        return (nsp_triple){triple.predicate, goal, NSP_NO_ID};
    return (nsp_triple){pattern.at[NSP_SUBJECT] == NSP_EACH ? triple.subject : NSP_NO_ID, goal,
                        pattern.at[NSP_OBJECT] == NSP_EACH ? triple.object : NSP_NO_ID};
}

static nsp_status add_answer(search *s, uint32_t goal, nsp_triple triple, nsp_lemma lemma)
{
    pursuit *const pursued = &s->pursuits.items[goal];
    uint32_t position = 0;
    NSP_TRY(nsp_triple_set_place(s->task, &s->answer_keys,
                                 answer_key(goal, pursued->goal.pattern, triple), &position));
    if (position < s->answers.count)
        return NSP_OK;
    answer found = {.next = pursued->answers};
    NSP_TRY(nsp_lemmas_add(s->task, &s->lemmas, triple, lemma, &found.lemma));
    NSP_TRY(NSP_PUSH(s->task->heap, &s->answers, found));
    pursued->answers = position;
    for (uint32_t at = pursued->waiters; at != END_OF_LIST; at = s->waiters.items[at].next)
        NSP_TRY(resume(s, s->waiters.items[at].attempt, found.lemma));
    return NSP_OK;
}

/* ---- Goals --------------------------------------------------------------------------------- */

/* No term has the id that stands for a link's predicate here. */
static nsp_triple goal_key(nsp_goal goal)
{
    const nsp_id *const at = goal.pattern.at;
    return (nsp_triple){at[NSP_SUBJECT], goal.is_link ? ~at[NSP_PREDICATE] : at[NSP_PREDICATE],
                        at[NSP_OBJECT]};
}

/* Gives the goal's position. A new one gets its leaves as answers, and an attempt by each rule. */
static nsp_status pursue(search *s, nsp_goal goal, uint32_t outside, uint32_t *position)
{
    NSP_TRY(nsp_triple_set_place(s->task, &s->goal_keys, goal_key(goal), position));
    if (*position < s->pursuits.count)
        return NSP_OK;
    NSP_TRY(
        NSP_PUSH(s->task->heap, &s->pursuits, (pursuit){goal, outside, END_OF_LIST, END_OF_LIST}));
    NSP_TRY(nsp_leaves_find(&s->leaves, goal.pattern));
    /* The list grows at its front, and is to have the index's order. */
    for (size_t i = s->leaves.found.count; i-- > 0;) {
        const nsp_triple leaf = s->leaves.found.items[i];
        NSP_TRY(add_answer(s, *position, leaf,
                           (nsp_lemma){.rule = nsp_leaves_reason(&s->leaves, leaf), .size = 1}));
    }
    nsp_rule_use use;
    for (size_t i = 0; i < s->rule_count && !is_settled(s, *position); i++)
        if (nsp_rule_use_begin(&use, &s->rules[i], goal, &s->vocabulary))
            NSP_TRY(schedule(s, (nsp_attempt){.goal = *position, .rule = (uint8_t)i}));
    return NSP_OK;
}

static nsp_status await(search *s, nsp_attempt attempt, nsp_goal premise)
{
    uint32_t position = 0;
    NSP_TRY(pursue(s, premise, cost_of(s, attempt), &position));
    pursuit *const pursued = &s->pursuits.items[position];
    for (uint32_t at = pursued->answers; at != END_OF_LIST; at = s->answers.items[at].next)
        NSP_TRY(resume(s, attempt, s->answers.items[at].lemma));
    if (is_settled(s, position))
        return NSP_OK;
    if (s->waiters.count == END_OF_LIST)
        return NSP_ERR_NO_MEMORY;
    NSP_TRY(NSP_PUSH(s->task->heap, &s->waiters, (waiter){attempt, pursued->waiters}));
    pursued->waiters = (uint32_t)(s->waiters.count - 1);
    return NSP_OK;
}

/* ---- The search ---------------------------------------------------------------------------- */

static nsp_status take_further(search *s, nsp_attempt attempt)
{
    nsp_rule_use use;
    nsp_lemma lemma = {.rule = &s->rules[attempt.rule], .size = size_so_far(s, attempt)};
    (void)nsp_rule_use_begin(&use, lemma.rule, s->pursuits.items[attempt.goal].goal,
                             &s->vocabulary);
    for (size_t i = 0; i < attempt.proved; i++) {
        nsp_rule_use_accept(&use, i, s->lemmas.triples.list.items[attempt.premises[i]]);
        lemma.premises[nsp_rule_use_turn(&use, i)] = attempt.premises[i];
    }
    return attempt.proved < lemma.rule->premise_count
               ? await(s, attempt, nsp_rule_use_subgoal(&use, attempt.proved))
               : add_answer(s, attempt.goal, nsp_rule_use_conclusion(&use), lemma);
}

static nsp_status prove(search *s, nsp_triple triple, nsp_proof *proof)
{
    const nsp_goal goal = {.pattern = {{triple.subject, triple.predicate, triple.object}}};
    uint32_t first = 0;
    NSP_TRY(pursue(s, goal, 0, &first));
    for (nsp_attempt attempt; !is_settled(s, first);) {
        if (!nsp_agenda_take(&s->agenda, &attempt))
            return NSP_OK;
        NSP_TRY(is_settled(s, attempt.goal) ? nsp_task_spend(s->task, 1)
                                            : take_further(s, attempt));
    }
    const answer found = s->answers.items[s->pursuits.items[first].answers];
    return nsp_lemmas_extract(s->task, &s->lemmas, found.lemma, proof);
}

nsp_status nsp_proof_find(const nsp_regime *regime, const nsp_graph *graph, nsp_triple triple,
                          nsp_proof *proof)
{
    search s = {.task = regime->terms->task, .vocabulary = nsp_vocabulary_of(regime)};
    s.rules = nsp_rules_of(regime, &s.rule_count);
    nsp_status status = nsp_leaves_init(&s.leaves, regime, graph);
    if (status == NSP_OK)
        status = prove(&s, triple, proof);
    nsp_leaves_free(&s.leaves);
    nsp_lemmas_free(&s.lemmas);
    NSP_VECTOR_FREE(&s.agenda.entries);
    nsp_triple_set_free(&s.goal_keys);
    NSP_VECTOR_FREE(&s.pursuits);
    nsp_triple_set_free(&s.answer_keys);
    NSP_VECTOR_FREE(&s.answers);
    NSP_VECTOR_FREE(&s.waiters);
    return status;
}
