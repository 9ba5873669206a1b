add_executable(bench_updates churn.c edits.c main.c pending.c samples.c scratch.c)
set_target_properties(bench_updates PROPERTIES
    OUTPUT_NAME updates RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bench)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
pkg_check_modules(XXHASH REQUIRED IMPORTED_TARGET libxxhash)
target_link_libraries(bench_updates PRIVATE bench_support PkgConfig::JANSSON PkgConfig::XXHASH)
target_compile_definitions(bench_updates PRIVATE
    SCRATCH_DIR="${PROJECT_BINARY_DIR}/bench" NSPARQL_COMMAND="$<TARGET_FILE:nsparql_cli>")
add_dependencies(bench_updates nsparql_cli)
nsparql_program(bench_updates)
