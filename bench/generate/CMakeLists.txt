add_library(generators STATIC
    arcs.c chance.c dag.c fatal.c lubm.c nouns.c powergen.c schema.c shapes.c taxonomy.c tree.c
    universities.c wordnet.c)
target_include_directories(generators PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(generators PRIVATE m)
# A fused multiply-add rounds once, and would give other data on the machines that have it.
target_compile_options(generators PRIVATE -ffp-contract=off)
nsparql_strict_warnings(generators)

add_executable(nsparql_generate main.c)
set_target_properties(nsparql_generate PROPERTIES
    OUTPUT_NAME nsparql-generate RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(nsparql_generate PRIVATE generators)
target_compile_definitions(nsparql_generate PRIVATE VERSION="${PROJECT_VERSION}")
nsparql_strict_warnings(nsparql_generate)
