target_sources(nsparql PRIVATE
    bulk.c dictionary.c graph.c image.c key_set.c merge.c profiling.c rows.c scan.c snapshot.c staging.c
    store_check.c store_open.c store_write.c string_table.c terms.c)
