target_sources(nsparql PRIVATE
    bulk.c dictionary.c differences.c edges.c editor.c edits.c freeze.c graph.c image.c
    image_build.c journal.c key_set.c keys.c merge.c patched_keys.c patched_profiles.c
    patched_slices.c profiling.c revision.c rows.c scan.c snapshot.c staging.c store_check.c
    store_format.c store_log_read.c store_log_write.c store_open.c store_write.c string_table.c
    terms.c traits.c union.c)
