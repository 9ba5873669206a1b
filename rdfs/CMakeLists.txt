target_sources(nsparql PRIVATE
    census.c classifier.c closure.c closure_hierarchy.c entailed.c extent.c facts.c instances.c
    jumps.c lifts.c matcher.c prover.c regime.c rules.c schema.c steps.c supplement.c translate.c
    triple_set.c types.c view.c)
add_subdirectory(proof)
