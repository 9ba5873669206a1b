target_sources(nsparql PRIVATE
    components.c estimate.c evaluator.c filter.c follow.c marks.c pairs.c search.c
    starts.c step.c walk.c)
