#include "update/rdfs/survivors.h"

#include "rdfs/matcher.h"
#include "update/rdfs/quote.h"

enum { MOST_NAMED = 3 };

/* The full regime, as a query sees it. It is opened when the six rules first fail to prove. */
typedef struct {
    nsp_terms terms;
    nsp_regime regime;
    nsp_view view;
    nsp_matcher *matcher;
} full_regime;

static nsp_status decide_fully(nsp_moment *now, full_regime *full, nsp_triple triple, bool *holds)
{
    if (!full->matcher) {
        full->terms = (nsp_terms){.task = now->target->task, .stored = &now->snapshot->dictionary};
        NSP_TRY(nsp_regime_init(&full->regime, &full->terms, NSP_ENTAIL_RDFS_FULL));
        NSP_TRY(nsp_view_open(&full->view, &full->regime, &now->decider.facts.graph));
        NSP_TRY(nsp_matcher_new(&full->view, &full->terms, &(nsp_triple_shape){0}, &full->matcher));
    }
    nsp_matches matches = {.capacity = 1};
    NSP_TRY(nsp_matcher_open(full->matcher,
                             (nsp_key){{triple.subject, triple.predicate, triple.object}}));
    NSP_TRY(nsp_matcher_fill(full->matcher, &matches));
    *holds = matches.count > 0;
    return NSP_OK;
}

static void close_full(full_regime *full)
{
    nsp_view_close(&full->view);
    nsp_regime_free(&full->regime);
    nsp_terms_free(&full->terms);
}

typedef struct {
    nsp_moment now;
    nsp_meaning meaning;
    const nsp_graph_change *change;
    full_regime full;
    nsp_triple_set passed; /* inserted again, or counted already */
    size_t count;
    nsp_buffer text;
} warner;

static const char *way_out(const warner *w, nsp_triple triple)
{
    const nsp_semantics semantics = w->meaning.semantics;
    const bool has_causes =
        semantics == NSP_SEMANTICS_CAUSES || semantics == NSP_SEMANTICS_REDUCED_CAUSES;
    const bool may_refuse =
        semantics == NSP_SEMANTICS_CONSERVATIVE || semantics == NSP_SEMANTICS_AGGRESSIVE;
    const bool lacks_cut = nsp_is_transitive(triple.predicate) && w->meaning.cut == NSP_CUT_NONE;
    if (lacks_cut && !may_refuse)
        return "--cut out or --cut in removes the paths that entail it, and --semantics causes "
               "any other cause";
    if (!has_causes && !may_refuse)
        return semantics == NSP_SEMANTICS_REDUCED
                   ? "--semantics reduced-causes also removes what entails it"
                   : "--semantics causes also removes what entails it";
    if (w->change->inserted.count > 0)
        return "if the same operation inserts what entails it, delete it in a later one with "
               "--semantics causes";
    return "it follows from a path in a hierarchy: --semantics aggressive shows the choices, and "
           "--cut makes one";
}

static nsp_status warn_of(warner *w, nsp_triple triple, const char *advice)
{
    nsp_buffer_clear(&w->text);
    NSP_TRY(nsp_quote_triple(&w->now, triple, &w->text));
    NSP_TRY(nsp_moment_check(&w->now));
    nsp_warn(w->now.target->task, NULL, "%s is still entailed; %s", nsp_buffer_text(&w->text).bytes,
             advice);
    return NSP_OK;
}

static nsp_status examine(warner *w, nsp_triple triple)
{
    if (nsp_triple_set_has(&w->passed, triple))
        return nsp_task_spend(w->now.target->task, 1);
    bool by_rules = false, by_regime = false;
    NSP_TRY(nsp_decide(&w->now.decider, triple, &by_rules));
    if (!by_rules && w->meaning.entailment == NSP_ENTAIL_RDFS_FULL)
        NSP_TRY(decide_fully(&w->now, &w->full, triple, &by_regime));
    if (!by_rules && !by_regime)
        return NSP_OK;
    NSP_TRY(nsp_triple_set_add(w->now.target->task, &w->passed, triple));
    if (++w->count > MOST_NAMED)
        return NSP_OK;
    return warn_of(w, triple,
                   by_rules ? way_out(w, triple)
                            : "the axioms and rules of --rdfs=full give it, and --rdfs does not");
}

static nsp_status warn(warner *w)
{
    nsp_task *const task = w->now.target->task;
    NSP_TRY(nsp_triple_set_add_all(task, &w->passed, &w->change->inserted));
    for (size_t i = 0; i < w->change->deleted.count; i++)
        NSP_TRY(examine(w, w->change->deleted.items[i]));
    NSP_TRY(nsp_moment_check(&w->now));
    if (w->count > MOST_NAMED)
        nsp_warn(task, NULL, "%zu deleted triples in all are still entailed", w->count);
    return NSP_OK;
}

nsp_status nsp_warn_of_survivors(const nsp_target *target, nsp_meaning meaning,
                                 const nsp_graph_change *change)
{
    if (change->deleted.count == 0 || !target->task->warn)
        return NSP_OK;
    warner w = {.meaning = meaning, .change = change, .text.heap = target->task->heap};
    nsp_status status = nsp_moment_begin(&w.now, target);
    if (status == NSP_OK)
        status = warn(&w);
    close_full(&w.full);
    nsp_triple_set_free(&w.passed);
    nsp_buffer_free(&w.text);
    return nsp_moment_end(&w.now, status);
}
