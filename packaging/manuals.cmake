# The man pages and the completions are made from nsparql.h and from what the programs say to
# --help, so they follow both.

set(programs "")
if(CMAKE_CROSSCOMPILING)
    set(program_targets "") # they cannot be asked here
endif()
foreach(target IN LISTS program_targets)
    get_target_property(name ${target} OUTPUT_NAME)
    list(APPEND programs ${name})
endforeach()
list(JOIN programs " " program_words)
set(environment VERSION=${PROJECT_VERSION} "PROGRAMS=${program_words}")
if(programs)
    list(APPEND environment PROGRAM_DIR=$<TARGET_FILE_DIR:nsparql_cli>)
endif()

add_custom_target(nsparql_manuals ALL)

# Makes `file` with the awk SCRIPTS, which get the variable SET and read INPUT.
function(nsparql_awk file)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "SET;INPUT" "SCRIPTS;DEPENDS")
    list(TRANSFORM arg_SCRIPTS PREPEND "-f;" OUTPUT_VARIABLE arguments)
    if(arg_SET)
        list(APPEND arguments -v ${arg_SET})
    endif()
    set(output ${CMAKE_CURRENT_BINARY_DIR}/${file})
    add_custom_command(OUTPUT ${output}
        COMMAND ${CMAKE_COMMAND} -E env ${environment} awk ${arguments} ${arg_INPUT} > ${output}
        DEPENDS ${arg_SCRIPTS} ${arg_INPUT} ${arg_DEPENDS}
        WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR} VERBATIM)
    target_sources(nsparql_manuals PRIVATE ${output})
endfunction()

set(made ${CMAKE_CURRENT_BINARY_DIR})
nsparql_awk(nsparql.3 SCRIPTS roff.awk man3.awk INPUT ${PROJECT_SOURCE_DIR}/include/nsparql.h)
install(FILES ${made}/nsparql.3 DESTINATION ${CMAKE_INSTALL_MANDIR}/man3)

foreach(name target IN ZIP_LISTS programs program_targets)
    nsparql_awk(${name}.1 SCRIPTS help.awk roff.awk man1.awk SET name=${name} DEPENDS ${target})
    install(FILES ${made}/${name}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    # bash looks for a file that is named after the program.
    install(FILES ${made}/nsparql.bash RENAME ${name}
            DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endforeach()

if(programs)
    foreach(shell bash zsh)
        nsparql_awk(nsparql.${shell} SCRIPTS help.awk completion.awk SET shell=${shell}
                    INPUT completion.${shell} DEPENDS ${program_targets})
    endforeach()
    install(FILES ${made}/nsparql.zsh RENAME _nsparql
            DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions)
endif()
