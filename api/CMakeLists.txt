target_sources(nsparql PRIVATE db.c edit.c load.c materialize.c options.c output.c prepare.c step.c
    transaction.c update.c update_options.c)
set_source_files_properties(db.c TARGET_DIRECTORY nsparql
    PROPERTIES COMPILE_DEFINITIONS NSP_VERSION="${PROJECT_VERSION}")
