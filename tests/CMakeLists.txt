pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)

set(NSPARQL_SHARED_DIR "${PROJECT_SOURCE_DIR}/../shared" CACHE PATH
    "Outside suites and data; the tests that need them are skipped when it is missing")

add_compile_options(-Werror=implicit-function-declaration)

file(GLOB support CONFIGURE_DEPENDS support/*.c reference/*.c)
add_library(test_support STATIC ${support})
target_include_directories(test_support PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC nsparql PkgConfig::CMOCKA PkgConfig::JANSSON)
set_source_files_properties(support/command.c PROPERTIES COMPILE_DEFINITIONS _DEFAULT_SOURCE)
if(NSPARQL_SANITIZE) # the references spend much of their time sorting
    set_source_files_properties(reference/rows.c PROPERTIES COMPILE_OPTIONS -O2)
endif()
string(REPLACE "," "+" sanitizers "${NSPARQL_SANITIZE}") # a comma would end the argument of BOOL
target_compile_definitions(test_support PUBLIC
    SANITIZED=$<BOOL:${sanitizers}>
    SHARED_DIR="${NSPARQL_SHARED_DIR}"
    SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    BUILD_DIR="${PROJECT_BINARY_DIR}")

# The tests for ThreadSanitizer. None runs a command.
set(threaded base_threads engine_progress engine_threads index_index safety_races
    store_concurrency store_transactions)

# tests/FOLDER/test_NAME.c becomes the program and the test FOLDER_NAME.
file(GLOB programs CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */test_*.c)
if(NSPARQL_BENCH)
    add_dependencies(test_support nsparql_generate)
else()
    list(FILTER programs EXCLUDE REGEX "^bench/")
endif()
foreach(source IN LISTS programs)
    string(REGEX REPLACE "^(.*)/test_(.*)\\.c$" "\\1_\\2" name ${source})
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE test_support)
    # To optimise a test's own code takes more time than it saves.
    target_compile_options(${name} PRIVATE $<$<OR:$<CONFIG:Release>,$<BOOL:${sanitizers}>>:-Og>)
    add_test(NAME ${name} COMMAND ${name})
    set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)
    if(NOT name IN_LIST threaded)
        add_dependencies(${name} nsparql_cli)
    endif()
endforeach()

add_executable(planted_race safety/planted_race.c)
target_link_libraries(planted_race PRIVATE Threads::Threads)
add_custom_target(thread_tests)
add_dependencies(thread_tests planted_race ${threaded})
set_tests_properties(${threaded} PROPERTIES LABELS threads)

target_sources(store_faults PRIVATE store/disk.c)
target_link_options(store_faults PRIVATE
    LINKER:--wrap=pwrite64,--wrap=ftruncate64,--wrap=fsync,--wrap=fdatasync,--wrap=rename,--wrap=unlink)
target_sources(safety_allocations PRIVATE safety/allocator.c)
target_link_options(safety_allocations PRIVATE LINKER:--wrap=pthread_create)
target_sources(cli_machine PRIVATE ${PROJECT_SOURCE_DIR}/cli/machine.c)
if(NSPARQL_BENCH)
    target_sources(bench_compare_figures PRIVATE ${PROJECT_SOURCE_DIR}/bench/compare/results.c)
    target_link_libraries(bench_compare_figures PRIVATE m)
    target_link_libraries(bench_compare PRIVATE expat)
    add_dependencies(bench_compare nsparql_bench)
endif()

# For scripts/compare-peers.
add_executable(peers_generate peers/generate.c)
target_link_libraries(peers_generate PRIVATE test_support)

add_subdirectory(fuzz)

add_subdirectory(manual)

add_subdirectory(relational)

add_subdirectory(w3c)

# The longest tests begin first, so that none is left to run alone at the end.
set_tests_properties(w3c_sparql engine_random_paths engine_large_graphs engine_out_of_memory
    cli_limits cli_saved_files safety_allocations store_faults update_random_updates w3c_update
    relational_postgresql relational_sqlite PROPERTIES COST 100)
