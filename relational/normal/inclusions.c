#include "relational/normal/inclusions.h"

#include "base/term.h"

typedef struct {
    nsp_tbox *tbox;
    nsp_world *world;
    nsp_id thing;
    nsp_arcs inverses, properties, fillers; /* owl:inverseOf, onProperty and someValuesFrom */
    nsp_arcs statements;
} reader;

/* ---- Expressions --------------------------------------------------------------------------- */

static nsp_id only_value(const nsp_arcs *arcs, nsp_id node)
{
    const nsp_arc_run run = nsp_arcs_from(arcs, node, 0);
    return nsp_run_length(run) == 1 ? arcs->items[run.begin].to : NSP_NO_ID;
}

static bool find_role(const reader *r, nsp_id node, nsp_role *role)
{
    const nsp_terms *const terms = &r->world->terms;
    const bool is_inverse = nsp_terms_kind(terms, node) == NSP_BLANK;
    *role = (nsp_role){is_inverse ? only_value(&r->inverses, node) : node, is_inverse};
    return role->property != NSP_NO_ID && nsp_terms_kind(terms, role->property) == NSP_IRI;
}

static nsp_concept concept_at(const reader *r, nsp_id node)
{
    const nsp_id property = only_value(&r->properties, node);
    const nsp_id filler = only_value(&r->fillers, node);
    nsp_role role;
    if (property != NSP_NO_ID && filler != NSP_NO_ID && filler == r->thing &&
        find_role(r, property, &role))
        return nsp_having(role);
    return (nsp_concept){.class_ = node};
}

/* ---- Inclusions ---------------------------------------------------------------------------- */

nsp_status nsp_tbox_include(nsp_tbox *tbox, nsp_concept narrow, nsp_concept wide)
{
    nsp_symbol from = 0;
    nsp_symbol to = 0;
    NSP_TRY(nsp_tbox_enter(tbox, narrow, &from));
    NSP_TRY(nsp_tbox_enter(tbox, wide, &to));
    nsp_meaning *const meaning = nsp_meaning_of(tbox, from);
    return nsp_list_push(tbox->task->heap, &tbox->lists,
                         nsp_is_role(tbox, to) ? &meaning->demands : &meaning->superconcepts, to);
}

static nsp_status include_role(nsp_tbox *tbox, nsp_role narrow, nsp_role wide)
{
    nsp_symbol from = 0;
    nsp_symbol to = 0;
    NSP_TRY(nsp_tbox_enter(tbox, nsp_having(narrow), &from));
    NSP_TRY(nsp_tbox_enter(tbox, nsp_having(wide), &to));
    nsp_meaning *const meaning = nsp_meaning_of(tbox, from);
    NSP_TRY(nsp_list_push(tbox->task->heap, &tbox->lists, &meaning->superroles, to));
    return nsp_list_push(tbox->task->heap, &tbox->lists, &meaning->superconcepts, to);
}

static nsp_status read_statement(const reader *r, nsp_id predicate, nsp_arc ends)
{
    if (predicate == NSP_ID_SUBCLASS)
        return nsp_tbox_include(r->tbox, concept_at(r, ends.from), concept_at(r, ends.to));
    nsp_role role;
    if (!find_role(r, ends.from, &role))
        return NSP_OK;
    if (predicate == NSP_ID_SUBPROPERTY) {
        nsp_role wide;
        if (!find_role(r, ends.to, &wide))
            return NSP_OK;
        NSP_TRY(include_role(r->tbox, role, wide));
        return include_role(r->tbox, nsp_role_inverse(role), nsp_role_inverse(wide));
    }
    const nsp_role leaving = predicate == NSP_ID_DOMAIN ? role : nsp_role_inverse(role);
    return nsp_tbox_include(r->tbox, nsp_having(leaving), concept_at(r, ends.to));
}

static nsp_status list_arcs(nsp_world *world, const char *iri, nsp_arcs *arcs)
{
    return nsp_world_arcs(world, nsp_forwards(nsp_world_find(world, iri)), arcs);
}

static nsp_status read_statements(reader *r)
{
    static const nsp_id predicates[] = {NSP_ID_SUBCLASS, NSP_ID_SUBPROPERTY, NSP_ID_DOMAIN,
                                        NSP_ID_RANGE};
    NSP_TRY(list_arcs(r->world, NSP_OWL "inverseOf", &r->inverses));
    NSP_TRY(list_arcs(r->world, NSP_OWL "onProperty", &r->properties));
    NSP_TRY(list_arcs(r->world, NSP_OWL "someValuesFrom", &r->fillers));
    for (size_t p = 0; p < NSP_COUNT_OF(predicates); p++) {
        NSP_TRY(nsp_world_arcs(r->world, nsp_forwards(predicates[p]), &r->statements));
        for (size_t i = 0; i < r->statements.count; i++)
            NSP_TRY(read_statement(r, predicates[p], r->statements.items[i]));
    }
    return NSP_OK;
}

nsp_status nsp_tbox_read_inclusions(nsp_tbox *tbox, nsp_world *world)
{
    reader r = {.tbox = tbox, .world = world, .thing = nsp_world_find(world, NSP_OWL "Thing")};
    const nsp_status status = read_statements(&r);
    NSP_VECTOR_FREE(&r.inverses);
    NSP_VECTOR_FREE(&r.properties);
    NSP_VECTOR_FREE(&r.fillers);
    NSP_VECTOR_FREE(&r.statements);
    return status;
}
