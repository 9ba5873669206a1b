target_sources(nsparql PRIVATE
    all_pairs.c components.c estimate.c evaluator.c filter.c follow.c links.c marks.c pairs.c
    product.c product_search.c search.c searched.c source.c starts.c step.c stored.c tracer.c
    walk.c)
