target_sources(nsparql PRIVATE
    active_graph.c algebra.c algebra_paths.c algebra_patterns.c algebra_select.c annotate.c
    dataset.c equation.c estimate.c execution.c explain.c join_order.c plan.c row_set.c row_table.c
    run.c variable_set.c witnesses.c
    stages/aggregate.c stages/compute.c stages/construct.c stages/describe.c stages/distinct.c
    stages/exists.c stages/feed.c stages/graph.c stages/match.c stages/modifier.c stages/nest.c
    stages/order.c stages/slice.c stages/stage.c stages/table.c stages/values.c)
