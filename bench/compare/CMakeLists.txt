pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
pkg_check_modules(XXHASH REQUIRED IMPORTED_TARGET libxxhash)

add_executable(nsparql_bench
    answers.c chart.c command.c json.c output.c results.c rounds.c shape.c sides.c table.c
    timing.c updating.c workload.c)
nsparql_command(nsparql_bench nsparql-bench)
target_link_libraries(nsparql_bench PRIVATE PkgConfig::JANSSON PkgConfig::XXHASH m)
