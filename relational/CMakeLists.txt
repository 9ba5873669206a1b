target_sources(nsparql PRIVATE arcs.c facts.c)
