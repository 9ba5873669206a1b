target_sources(nsparql PRIVATE
    decider.c doomed.c facts.c lineage.c moment.c orphans.c reduce.c refusal.c rules.c semantics.c
    survivors.c)
