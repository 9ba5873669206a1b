target_sources(nsparql PRIVATE
    choices.c decider.c doomed.c facts.c lineage.c moment.c orphans.c quote.c reduce.c refusal.c
    rules.c semantics.c survivors.c)
