target_sources(nsparql PRIVATE closure.c closure_hierarchy.c)
