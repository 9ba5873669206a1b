target_sources(nsparql PRIVATE
    doomed.c moment.c orphans.c reduce.c refusal.c semantics.c survivors.c tracer.c)
