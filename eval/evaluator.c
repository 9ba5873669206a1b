#include "eval/evaluator.h"

void nsp_evaluator_init(nsp_evaluator *evaluator, const nsp_terms *terms, nsp_mark_pool *marks,
                        const nsp_layers *layers)
{
    nsp_task *const task = terms->task;
    *evaluator = (nsp_evaluator){
        .task = task,
        .terms = terms,
        .marks = marks,
        .layers = *layers,
        .pool = {.task = task, .arena.heap = task->heap},
        .arena.heap = task->heap,
    };
}

void nsp_evaluator_free(nsp_evaluator *evaluator)
{
    nsp_arena_free(&evaluator->arena);
    nsp_nre_pool_free(&evaluator->pool);
    NSP_VECTOR_FREE(&evaluator->memos);
}

nsp_memo *nsp_evaluator_memo(nsp_evaluator *evaluator, const nsp_nre *nre)
{
    while (evaluator->memos.count <= nre->number)
        if (NSP_PUSH(evaluator->task->heap, &evaluator->memos, (nsp_memo){0}) != NSP_OK)
            return NULL;
    return &evaluator->memos.items[nre->number];
}
