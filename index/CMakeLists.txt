target_sources(nsparql PRIVATE
    bulk.c dictionary.c graph.c image.c key_set.c merge.c scan.c snapshot.c staging.c
    string_table.c terms.c)
