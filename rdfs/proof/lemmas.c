#include "rdfs/proof/lemmas.h"

/* Only a smaller proof replaces one, so no triple comes to rest on itself. */
nsp_status nsp_lemmas_add(nsp_task *task, nsp_lemmas *lemmas, nsp_triple triple, nsp_lemma lemma,
                          uint32_t *position)
{
    NSP_TRY(nsp_triple_set_place(task, &lemmas->triples, triple, position));
    if (*position == lemmas->list.count)
        return NSP_PUSH(task->heap, &lemmas->list, lemma);
    if (lemma.size < lemmas->list.items[*position].size)
        lemmas->list.items[*position] = lemma;
    return NSP_OK;
}

typedef struct {
    nsp_task *task;
    const nsp_lemmas *lemmas;
    nsp_proof *proof;
    uint32_t *numbers;         /* each lemma's step in the proof, from 1; or 0 */
    NSP_VECTOR(uint32_t) path; /* each lemma waits for the next */
} extraction;

/* Makes a step of the last lemma of the path, or turns to a premise that has none yet. */
static nsp_status extract_next(extraction *e)
{
    const uint32_t last = e->path.items[e->path.count - 1];
    const nsp_lemma *const lemma = &e->lemmas->list.items[last];
    nsp_proof_step step = {.triple = e->lemmas->triples.list.items[last], .rule = lemma->rule};
    for (size_t i = 0; i < lemma->rule->premise_count; i++) {
        if (e->numbers[lemma->premises[i]] == 0)
            return NSP_PUSH(e->task->heap, &e->path, lemma->premises[i]);
        step.premises[i] = e->numbers[lemma->premises[i]] - 1;
    }
    NSP_TRY(NSP_PUSH(e->task->heap, e->proof, step));
    e->numbers[last] = (uint32_t)e->proof->count;
    e->path.count--;
    return nsp_task_spend(e->task, 1);
}

nsp_status nsp_lemmas_extract(nsp_task *task, const nsp_lemmas *lemmas, uint32_t position,
                              nsp_proof *proof)
{
    extraction e = {.task = task, .lemmas = lemmas, .proof = proof};
    e.numbers = nsp_allocate_zeroed(task->heap, lemmas->list.count, sizeof *e.numbers);
    nsp_status status = e.numbers ? NSP_PUSH(task->heap, &e.path, position) : NSP_ERR_NO_MEMORY;
    while (status == NSP_OK && e.path.count > 0)
        status = extract_next(&e);
    nsp_release(e.numbers);
    NSP_VECTOR_FREE(&e.path);
    return status;
}

void nsp_lemmas_free(nsp_lemmas *lemmas)
{
    nsp_triple_set_free(&lemmas->triples);
    NSP_VECTOR_FREE(&lemmas->list);
}
