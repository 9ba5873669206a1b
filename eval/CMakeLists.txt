target_sources(nsparql PRIVATE
    all_pairs.c components.c estimate.c evaluator.c fan.c filter.c follow.c links_source.c marks.c
    pairs.c product.c product_search.c search.c searched_source.c source.c starts.c step.c
    stored_source.c walk.c witness_search.c)
