target_sources(nsparql PRIVATE explain.c graphs.c load.c request.c triples.c updater.c where.c)
add_subdirectory(rdfs)
