#include "update/rdfs/moment.h"

nsp_status nsp_moment_begin(nsp_moment *moment, const nsp_target *target)
{
    *moment = (nsp_moment){.target = target, .lineage.decider = &moment->decider};
    NSP_TRY(nsp_editor_snapshot(target->editor, &moment->snapshot));
    moment->shortfalls = nsp_snapshot_shortfalls(moment->snapshot);
    nsp_facts *const facts = &moment->decider.facts;
    facts->task = target->task;
    facts->reflexive = target->reflexive;
    facts->graph = nsp_snapshot_graph(moment->snapshot, target->graph);
    facts->editor = target->editor;
    facts->name = target->graph;
    return nsp_facts_settle(facts);
}

nsp_status nsp_moment_check(const nsp_moment *moment)
{
    return nsp_snapshot_check(moment->snapshot, moment->shortfalls);
}

nsp_status nsp_moment_end(nsp_moment *moment, nsp_status status)
{
    if (status == NSP_OK)
        status = nsp_moment_check(moment);
    nsp_lineage_free(&moment->lineage);
    nsp_decider_free(&moment->decider);
    nsp_snapshot_release(moment->snapshot);
    return status;
}

bool nsp_moment_can_store(const nsp_moment *moment, nsp_triple triple)
{
    const nsp_dictionary *const dictionary = &moment->snapshot->dictionary;
    /* A damaged store may give any id. */
    const nsp_id last = nsp_dictionary_end(dictionary) - 1;
    return triple.subject - 1 < last && triple.predicate - 1 < last && triple.object - 1 < last &&
           nsp_dictionary_kind(dictionary, triple.subject) != NSP_LITERAL &&
           nsp_dictionary_kind(dictionary, triple.predicate) == NSP_IRI;
}
