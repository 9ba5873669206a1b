target_sources(nsparql PRIVATE
    arcs.c members.c world.c
    constraints/constraints.c constraints/parts.c constraints/reader.c constraints/strays.c
    constraints/wording.c
    check/check.c check/exclusion.c check/foreign_key.c check/identification.c check/key.c
    check/likeness.c check/message.c check/reach.c check/value_table.c
    normal/candidate.c normal/chase.c normal/clashes.c normal/inclusions.c normal/normal_form.c
    normal/report.c normal/sketch.c normal/tbox.c normal/tbox_read.c normal/turtle.c
    sql/absent.c sql/address.c sql/connection.c sql/literals.c sql/tables.c sql/types.c
    import/catalog.c import/catalog_queries.c import/dependency.c import/import.c import/mapping.c
    import/pass_row.c import/pass_statement.c import/rowids.c import/schema.c import/scribe.c
    import/survey.c
    export/cells.c export/column_types.c export/definitions.c export/export.c export/keys.c
    export/layout.c export/leftovers.c export/rows.c export/values.c)

# The drivers load their libraries when a database needs them, so the build takes only the headers.
if(NSPARQL_SQL)
    nsparql_include_packages(sqlite3 libpq)
    target_sources(nsparql PRIVATE sql/copy_text.c sql/libpq.c sql/postgresql.c sql/sqlite.c)
    set_source_files_properties(sql/connection.c TARGET_DIRECTORY nsparql
        PROPERTIES COMPILE_DEFINITIONS HAS_DRIVERS)
endif()
