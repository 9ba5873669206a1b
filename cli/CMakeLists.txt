# All of a program but its name and its commands: see commands.h.
add_library(cli_frame OBJECT
    arguments.c help.c hints.c interrupt.c loading.c machine.c main.c memory.c options.c
    printable.c progress.c query_text.c report.c session.c streams.c)
target_include_directories(cli_frame PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(cli_frame PRIVATE nsparql)
nsparql_strict_warnings(cli_frame)
set_source_files_properties(printable.c PROPERTIES COMPILE_DEFINITIONS _XOPEN_SOURCE=700)
if(JEMALLOC_FOUND)
    target_link_libraries(cli_frame PRIVATE PkgConfig::JEMALLOC)
    target_compile_definitions(cli_frame PRIVATE HAS_JEMALLOC)
endif()

# Makes `target` the program `name`.
function(nsparql_command target name)
    set_target_properties(${target} PROPERTIES
        OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
    nsparql_program(${target})
    target_link_libraries(${target} PRIVATE cli_frame)
endfunction()

add_executable(nsparql_cli answers.c check.c commands.c explain.c relational.c update.c
    shell/candidates.c shell/completion.c shell/database.c shell/dot_commands.c shell/editor.c
    shell/history.c shell/names.c shell/output.c shell/script.c shell/settings.c shell/shell.c
    shell/statements.c shell/words.c)
pkg_check_modules(LIBEDIT REQUIRED libedit) # for its header; the shell loads it
target_include_directories(nsparql_cli SYSTEM PRIVATE ${LIBEDIT_INCLUDE_DIRS})
target_link_libraries(nsparql_cli PRIVATE ${CMAKE_DL_LIBS})
nsparql_command(nsparql_cli nsparql)
