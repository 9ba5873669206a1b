add_library(bench_support STATIC floor.c harness.c lubm.c nouns.c)
nsparql_program(bench_support)

foreach(name operators paths universities wordnet)
    add_executable(bench_${name} ${name}.c)
    set_target_properties(bench_${name} PROPERTIES OUTPUT_NAME ${name})
    target_link_libraries(bench_${name} PRIVATE bench_support)
    nsparql_program(bench_${name})
endforeach()
