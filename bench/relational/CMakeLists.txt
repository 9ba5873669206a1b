add_executable(bench_relational main.c shop.c)
set_target_properties(bench_relational PROPERTIES
    OUTPUT_NAME relational RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bench)
target_link_libraries(bench_relational PRIVATE bench_support)
target_compile_definitions(bench_relational PRIVATE
    SCRATCH_DIR="${CMAKE_CURRENT_BINARY_DIR}" NSPARQL_COMMAND="$<TARGET_FILE:nsparql_cli>")
add_dependencies(bench_relational nsparql_cli)
nsparql_program(bench_relational)
