target_sources(nsparql PRIVATE
    census.c classifier.c closure.c closure_hierarchy.c entailed_source.c entailed_step.c extent.c
    instances.c jumps.c lifts.c matcher.c regime.c schema.c supplement.c translate.c triple_set.c
    types_source.c typing.c view.c)
add_subdirectory(proof)
