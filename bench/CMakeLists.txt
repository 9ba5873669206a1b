add_subdirectory(generate)

add_library(bench_support STATIC floor.c harness.c sections.c)
target_link_libraries(bench_support PUBLIC generators)
nsparql_program(bench_support)

foreach(name load operators paths)
    add_executable(bench_${name} ${name}.c)
    set_target_properties(bench_${name} PROPERTIES OUTPUT_NAME ${name})
    target_link_libraries(bench_${name} PRIVATE bench_support)
    nsparql_program(bench_${name})
endforeach()
target_sources(bench_paths PRIVATE first_query.c ratios.c)
target_compile_definitions(bench_paths PRIVATE SCRATCH_DIR="${CMAKE_CURRENT_BINARY_DIR}")
target_compile_definitions(bench_load PRIVATE SCRATCH_DIR="${CMAKE_CURRENT_BINARY_DIR}")

add_subdirectory(compare)
