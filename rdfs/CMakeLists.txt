target_sources(nsparql PRIVATE
    closure.c closure_hierarchy.c entailed.c matcher.c regime.c schema.c steps.c supplement.c
    translate.c view.c)
