# Debian keeps the server's programs off the PATH. scripts/setup looks in the same places.
file(GLOB debian_folders /usr/lib/postgresql/*/bin)
execute_process(COMMAND pg_config --bindir OUTPUT_VARIABLE configured_folder
    OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
find_path(NSPARQL_POSTGRES_DIR initdb PATHS ${configured_folder} ${debian_folders} NO_DEFAULT_PATH
    DOC "The folder of initdb and postgres; the tests that need them are skipped without it")

pkg_check_modules(SQL_CLIENTS REQUIRED IMPORTED_TARGET sqlite3 libpq)
add_library(sql_support STATIC contents.c graphs.c postgres.c sql.c)
target_link_libraries(sql_support PUBLIC test_support PkgConfig::SQL_CLIENTS)
target_compile_options(sql_support PRIVATE -Og)
set_source_files_properties(postgres.c PROPERTIES
    COMPILE_DEFINITIONS "_DEFAULT_SOURCE;POSTGRES_DIR=\"${NSPARQL_POSTGRES_DIR}\"")

add_library(sql_cases STATIC
    export_cases.c import_cases.c model.c model_text.c published_cases.c random_cases.c samples.c)
target_link_libraries(sql_cases PUBLIC sql_support)
target_compile_options(sql_cases PRIVATE -Og)
target_link_libraries(relational_postgresql PRIVATE sql_cases)
target_link_libraries(relational_sqlite PRIVATE sql_cases)

foreach(name normal_form normal_form_random normal_form_tables sql_calls)
    target_link_libraries(relational_${name} PRIVATE sql_support)
endforeach()
target_sources(relational_normal_form_random PRIVATE naive_tbox.c)
