target_sources(nsparql PRIVATE
    census.c classifier.c closure.c closure_hierarchy.c entailed.c extent.c instances.c lifts.c
    matcher.c regime.c schema.c steps.c supplement.c translate.c types.c view.c)
