target_sources(nsparql PRIVATE facts.c pairs.c)
