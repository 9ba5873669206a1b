cmake_minimum_required(VERSION 3.21)
project(nsparql LANGUAGES C
        DESCRIPTION "SPARQL with nested regular paths, and RDFS answers without the closure")

option(NSPARQL_COMMANDS "Build the commands" ${PROJECT_IS_TOP_LEVEL})
option(NSPARQL_INSTALL "Have rules to install and to package" ${PROJECT_IS_TOP_LEVEL})
option(NSPARQL_SQL "Import and export SQLite and PostgreSQL, which needs their headers"
       ${PROJECT_IS_TOP_LEVEL})
option(NSPARQL_TESTS "Build the tests" OFF)
option(NSPARQL_BENCH "Build the benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(NSPARQL_WERROR "Treat warnings in the product's source as errors" OFF)
set(NSPARQL_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(cmake/Version.cmake)
include(cmake/Compiler.cmake)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
include(cmake/Library.cmake)

# A folder includes only folders that come before it.
add_subdirectory(base)
add_subdirectory(parser)
add_subdirectory(automata)
add_subdirectory(formats)
add_subdirectory(index)
add_subdirectory(eval)
add_subdirectory(rdfs)
add_subdirectory(query)
add_subdirectory(query/expr)
add_subdirectory(update)
add_subdirectory(relational)
add_subdirectory(api)

if(NSPARQL_COMMANDS OR NSPARQL_TESTS OR NSPARQL_BENCH)
    include(cmake/Program.cmake)
    add_subdirectory(cli)
    add_subdirectory(bench/compare)
endif()

if(NSPARQL_BENCH)
    add_subdirectory(bench)
endif()

if(NSPARQL_INSTALL)
    add_subdirectory(packaging)
endif()

if(NSPARQL_TESTS)
    enable_testing()
    add_subdirectory(examples)
    add_subdirectory(tests)
endif()
