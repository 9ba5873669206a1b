#include "rdfs/supplement.h"

#include "eval/search.h"

static nsp_status add(const nsp_regime *regime, const nsp_layers *layers,
                      nsp_triple_vector *triples, nsp_triple triple)
{
    for (size_t i = 0; i < layers->count; i++)
        if (nsp_graph_has(&layers->graphs[i], triple.subject, triple.predicate, triple.object))
            return NSP_OK;
    return NSP_PUSH(regime->terms->task->heap, triples, triple);
}

nsp_status nsp_supplement_axioms(const nsp_regime *regime, const nsp_layers *stored,
                                 nsp_triple_vector *triples)
{
    for (size_t i = 0; i < regime->axioms.count; i++)
        NSP_TRY(add(regime, stored, triples, regime->axioms.items[i]));
    for (size_t i = 0; i < regime->memberships.count; i++) {
        const nsp_id term = regime->memberships.items[i];
        if (!nsp_layers_have_node(stored, term) && !nsp_layers_have_predicate(stored, term))
            continue;
        NSP_TRY(add(regime, stored, triples, (nsp_triple){term, NSP_ID_TYPE, regime->property}));
        NSP_TRY(add(regime, stored, triples, (nsp_triple){term, NSP_ID_TYPE, regime->membership}));
        NSP_TRY(add(regime, stored, triples, (nsp_triple){term, NSP_ID_DOMAIN, regime->resource}));
        NSP_TRY(add(regime, stored, triples, (nsp_triple){term, NSP_ID_RANGE, regime->resource}));
    }
    return NSP_OK;
}

nsp_status nsp_supplement_start(const nsp_regime *regime, const nsp_layers *stored,
                                nsp_triple_vector *triples)
{
    NSP_TRY(nsp_supplement_axioms(regime, stored, triples));
    for (size_t layer = 0; layer < stored->count; layer++) {
        const nsp_ids predicates = nsp_graph_predicates(&stored->graphs[layer]);
        for (size_t i = 0; i < predicates.count; i++)
            NSP_TRY(add(regime, stored, triples,
                        (nsp_triple){predicates.items[i], NSP_ID_TYPE, regime->property}));
    }
    return NSP_OK;
}

nsp_status nsp_supplement_extend(const nsp_regime *regime, nsp_evaluator *evaluator,
                                 const nsp_nre *types, nsp_triple_vector *triples)
{
    const struct {
        nsp_id class_, predicate;
        nsp_id object; /* NSP_NO_ID for the instance itself */
    } rules[] = {
        {regime->property, NSP_ID_SUBPROPERTY, NSP_NO_ID},        /* rdfs6 */
        {regime->class_, NSP_ID_SUBCLASS, regime->resource},      /* rdfs8 */
        {regime->class_, NSP_ID_SUBCLASS, NSP_NO_ID},             /* rdfs10 */
        {regime->membership, NSP_ID_SUBPROPERTY, regime->member}, /* rdfs12 */
        {regime->datatype, NSP_ID_SUBCLASS, regime->literal},     /* rdfs13 */
    };
    nsp_search *search = NULL;
    NSP_TRY(nsp_search_for(evaluator, types, true, &search));
    for (size_t r = 0; r < NSP_COUNT_OF(rules); r++) {
        if (r == 0 || rules[r].class_ != rules[r - 1].class_)
            nsp_search_undo(search);
        NSP_TRY(nsp_search_add(search, rules[r].class_));
        NSP_TRY(nsp_search_finish(search));
        const nsp_ids instances = nsp_search_ends(search);
        for (size_t i = 0; i < instances.count; i++) {
            const nsp_id term = instances.items[i];
            const nsp_id object = rules[r].object != NSP_NO_ID ? rules[r].object : term;
            NSP_TRY(add(regime, &evaluator->layers, triples,
                        (nsp_triple){term, rules[r].predicate, object}));
        }
    }
    nsp_search_release(search);
    return NSP_OK;
}
