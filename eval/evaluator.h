/* What the paths of one query share while they run on one graph.
 *
 * Everything in eval/ lives in an evaluator's arena, and ends with it. Searches start only at terms
 * of the graph, and the terms that tests list must be such too. */
#ifndef NSP_EVAL_EVALUATOR_H
#define NSP_EVAL_EVALUATOR_H

#include "automata/automaton.h"
#include "eval/marks.h"
#include "index/layers.h"
#include "index/terms.h"

typedef struct nsp_step_list nsp_step_list;
typedef struct nsp_nested nsp_nested;

/** What has been worked out about one expression. */
typedef struct {
    nsp_step_list *steps[2]; /* of a leaf: forward and inverse */
    nsp_nested *nested;
} nsp_memo;

typedef struct {
    nsp_task *task;
    const nsp_terms *terms;
    nsp_mark_pool *marks;
    nsp_layers layers;
    nsp_id implied_predicate; /* a term of the graph that is in no triple here, or NSP_NO_ID */

    nsp_nre_pool pool;
    nsp_arena arena;
    NSP_VECTOR(nsp_memo) memos; /* by the expression's number */
    size_t unpolled_work;
    nsp_status test_status; /* a test has no status of its own: it fails, and leaves it here */
} nsp_evaluator;

/** `terms` and `marks` must outlive the evaluator, which must not move. Allocates nothing. */
void nsp_evaluator_init(nsp_evaluator *evaluator, const nsp_terms *terms, nsp_mark_pool *marks,
                        const nsp_layers *layers);

/** Accepts a zeroed evaluator. */
void nsp_evaluator_free(nsp_evaluator *evaluator);

/** The memo of `nre`, good until the next call; NULL if there is no memory. */
nsp_memo *nsp_evaluator_memo(nsp_evaluator *evaluator, const nsp_nre *nre);

static inline bool nsp_evaluator_has_term(const nsp_evaluator *evaluator, nsp_id term)
{
    return nsp_layers_have_node(&evaluator->layers, term) ||
           nsp_layers_have_predicate(&evaluator->layers, term) ||
           (term == evaluator->implied_predicate && term != NSP_NO_ID);
}

/** Accounts for `work`, in terms and edges looked at. Fails if a test has, or the task must end. */
static inline nsp_status nsp_evaluator_spend(nsp_evaluator *evaluator, size_t work)
{
    NSP_TRY(evaluator->test_status);
    evaluator->unpolled_work += work;
    if (evaluator->unpolled_work < 1 << 15)
        return NSP_OK;
    evaluator->unpolled_work = 0;
    return nsp_task_poll(evaluator->task);
}

#endif
