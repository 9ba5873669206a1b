/* Path- and tree-based ids. Each later term of a group is a violation with the first. */
#include "relational/check/checker.h"
#include "relational/check/likeness.h"

/* Appends the reason's leaves to the violations' values, from left to right. */
static nsp_status list_leaves(nsp_checker *checker, const nsp_reasons *reasons, uint32_t root)
{
    nsp_heap *const heap = checker->task->heap;
    nsp_id_vector *const pending = &checker->members;
    pending->count = 0;
    NSP_TRY(NSP_PUSH(heap, pending, root));
    while (pending->count > 0) {
        const nsp_reason reason = reasons->items[pending->items[--pending->count]];
        if (reason.leaf != NSP_NO_ID) {
            NSP_TRY(NSP_PUSH(heap, &checker->found->values, reason.leaf));
        } else {
            NSP_TRY(NSP_PUSH(heap, pending, reason.both[1]));
            NSP_TRY(NSP_PUSH(heap, pending, reason.both[0]));
        }
    }
    return NSP_OK;
}

static nsp_status note_group(nsp_checker *checker, const nsp_reasons *reasons, nsp_arc_run run,
                             nsp_map *noted)
{
    const nsp_arc *const arcs = checker->arcs.items;
    nsp_violation violation = {.kind = NSP_NOT_UNIQUE, .first_value = checker->found->values.count};
    NSP_TRY(list_leaves(checker, reasons, arcs[run.begin].from));
    violation.value_count = checker->found->values.count - violation.first_value;
    for (size_t i = run.begin + 1; i < run.end; i++) {
        const nsp_arc twins = {arcs[run.begin].to, arcs[i].to};
        if (nsp_map_get(noted, nsp_arc_rank(twins)) != NSP_MAP_ABSENT)
            continue;
        violation.witnesses[0] = twins.from;
        violation.witnesses[1] = twins.to;
        NSP_TRY(nsp_map_put(checker->task->heap, noted, nsp_arc_rank(twins), 0));
        NSP_TRY(nsp_note(checker, violation));
    }
    return nsp_task_spend(checker->task, nsp_run_length(run));
}

nsp_status nsp_check_identification(nsp_checker *checker)
{
    nsp_reasons reasons = {0};
    nsp_map noted = {0};
    nsp_status status = nsp_find_alike(checker->world, checker->holders, &checker->constraint->tree,
                                       &reasons, &checker->arcs);
    for (nsp_arc_run run = {0}; status == NSP_OK && run.end < checker->arcs.count;) {
        run = nsp_arcs_run_at(&checker->arcs, run.end);
        status = note_group(checker, &reasons, run, &noted);
    }
    nsp_map_free(&noted);
    NSP_VECTOR_FREE(&reasons);
    return status;
}
