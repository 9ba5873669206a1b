add_executable(bench_lookup lookup.c bare_lookup.c)
add_executable(bench_startup startup.c)
foreach(name lookup startup)
    target_link_libraries(bench_${name} PRIVATE bench_support)
    nsparql_program(bench_${name})
endforeach()

add_executable(bench_empty empty.c)
if(JEMALLOC_FOUND)
    target_link_libraries(bench_empty PRIVATE PkgConfig::JEMALLOC)
    target_link_options(bench_empty PRIVATE "$<$<PLATFORM_ID:Linux>:LINKER:--no-as-needed>")
endif()
add_dependencies(bench_startup bench_empty nsparql_cli)
target_compile_definitions(bench_startup PRIVATE
    EMPTY_PROGRAM="$<TARGET_FILE:bench_empty>"
    NSPARQL_PROGRAM="$<TARGET_FILE:nsparql_cli>"
    SMALL_FILE="${PROJECT_SOURCE_DIR}/examples/data/travel.ttl")

foreach(name lookup startup empty)
    set_target_properties(bench_${name} PROPERTIES
        OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bench)
endforeach()
