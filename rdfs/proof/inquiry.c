#include "rdfs/proof/inquiry.h"

static bool is_in_union(const nsp_inquiry *inquiry)
{
    return inquiry->merge_all && inquiry->graph_name == NSP_NO_ID;
}

/* Sets the step's graph to the first that stores its triple. */
static nsp_status find_home(nsp_inquiry *inquiry, nsp_proof_step *step)
{
    const nsp_ids names = nsp_snapshot_names(inquiry->snapshot);
    const nsp_triple triple = step->triple;
    for (size_t i = 0; i < names.count; i++) {
        const nsp_graph graph = nsp_snapshot_graph(inquiry->snapshot, names.items[i]);
        NSP_TRY(nsp_task_spend(inquiry->terms.task, 1));
        if (nsp_graph_has(&graph, triple.subject, triple.predicate, triple.object)) {
            step->graph = names.items[i];
            break;
        }
    }
    return NSP_OK;
}

static nsp_status name_graphs(nsp_inquiry *inquiry)
{
    for (size_t i = 0; i < inquiry->proof.count; i++) {
        nsp_proof_step *const step = &inquiry->proof.items[i];
        if (step->rule != &nsp_as_stored)
            continue;
        step->graph = inquiry->graph_name;
        if (is_in_union(inquiry))
            NSP_TRY(find_home(inquiry, step));
    }
    return NSP_OK;
}

nsp_status nsp_inquiry_answer(nsp_inquiry *inquiry)
{
    nsp_snapshot *const snapshot = inquiry->snapshot;
    const size_t shortfalls = nsp_snapshot_shortfalls(snapshot);
    NSP_TRY(nsp_regime_init(&inquiry->regime, &inquiry->terms, inquiry->entailment));
    inquiry->graph = nsp_snapshot_graph(snapshot, inquiry->graph_name);
    if (is_in_union(inquiry))
        NSP_TRY(nsp_snapshot_union(inquiry->terms.task, snapshot, &inquiry->graph));
    /* A graph that is not there has no axioms either. */
    if (nsp_is_legal_triple(&inquiry->terms, inquiry->triple) &&
        nsp_snapshot_has_graph(snapshot, inquiry->graph_name))
        NSP_TRY(
            nsp_proof_find(&inquiry->regime, &inquiry->graph, inquiry->triple, &inquiry->proof));
    NSP_TRY(name_graphs(inquiry));
    return nsp_snapshot_check(snapshot, shortfalls);
}

void nsp_inquiry_free(nsp_inquiry *inquiry)
{
    NSP_VECTOR_FREE(&inquiry->proof);
    nsp_regime_free(&inquiry->regime);
    nsp_terms_free(&inquiry->terms);
    *inquiry = (nsp_inquiry){0};
}
