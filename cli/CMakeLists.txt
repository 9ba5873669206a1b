add_executable(nsparql_cli
    arguments.c commands.c help.c interrupt.c machine.c main.c memory.c options.c progress.c
    query_text.c report.c session.c streams.c)
set_target_properties(nsparql_cli PROPERTIES
    OUTPUT_NAME nsparql RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
nsparql_program(nsparql_cli)
target_compile_definitions(nsparql_cli PRIVATE $<$<BOOL:${JEMALLOC_FOUND}>:HAS_JEMALLOC>)
