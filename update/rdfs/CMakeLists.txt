target_sources(nsparql PRIVATE semantics.c)
