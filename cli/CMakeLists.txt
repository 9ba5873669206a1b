add_executable(nsparql_cli
    arguments.c commands.c help.c interrupt.c main.c options.c query_text.c report.c session.c
    streams.c)
set_target_properties(nsparql_cli PROPERTIES
    OUTPUT_NAME nsparql RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
nsparql_program(nsparql_cli)
