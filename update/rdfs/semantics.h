/* What it means to delete and insert triples, with RDFS or without. docs/updates.md defines it. */
#ifndef NSP_UPDATE_RDFS_SEMANTICS_H
#define NSP_UPDATE_RDFS_SEMANTICS_H

#include "index/editor.h"

typedef struct {
    nsp_entailment entailment;
    nsp_semantics semantics;
    nsp_cut cut;
} nsp_meaning;

/** Fills in what the settings imply. The result's entailment is the one for WHERE, and its
 *  semantics is NSP_SEMANTICS_DEFAULT for plain SPARQL alone. */
static inline nsp_meaning nsp_meaning_settle(nsp_meaning meaning)
{
    if (meaning.semantics == NSP_SEMANTICS_DEFAULT && meaning.cut != NSP_CUT_NONE)
        meaning.semantics = NSP_SEMANTICS_KEEP_EFFECTS;
    if (meaning.semantics == NSP_SEMANTICS_DEFAULT && meaning.entailment != NSP_ENTAIL_NONE)
        meaning.semantics = NSP_SEMANTICS_STORED;
    if (meaning.semantics != NSP_SEMANTICS_DEFAULT && meaning.entailment == NSP_ENTAIL_NONE)
        meaning.entailment = NSP_ENTAIL_RDFS;
    return meaning;
}

/** Whether a deleted triple counts even if the data lacks one of its terms: it may be an axiom,
 *  have effects, or follow from what the operation inserts. If so, give its terms ids rather than
 *  drop it. */
static inline bool nsp_meaning_needs_ids(nsp_meaning meaning, bool also_inserts)
{
    meaning = nsp_meaning_settle(meaning);
    return meaning.entailment == NSP_ENTAIL_RDFS_FULL ||
           meaning.semantics == NSP_SEMANTICS_EFFECTS ||
           (also_inserts && meaning.entailment != NSP_ENTAIL_NONE);
}

/** What one operation asks of one graph. The triples are legal, have the editor's ids, and may
 *  repeat. */
typedef struct {
    nsp_id graph;
    nsp_triple_vector deleted, inserted;
} nsp_graph_change;

/** Deletes and then inserts, under a meaning that need not be settled. It may warn, or give
 *  NSP_ERR_REFUSED. The graph need not exist, and is made only if a triple is inserted.
 *  An operation that adds triples by other means, such as LOAD or COPY, follows that with an empty
 *  change, which reduces the graph if the meaning asks for it. */
nsp_status nsp_change_apply(nsp_task *task, nsp_editor *editor, nsp_meaning meaning,
                            const nsp_graph_change *change);

#endif
