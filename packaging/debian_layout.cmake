# CPack runs this on the installed tree, to lay it out as Debian does.
if(NOT CPACK_GENERATOR STREQUAL "DEB")
    return()
endif()
set(usr "${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}")

file(GLOB pages "${usr}/share/man/*/*")
execute_process(COMMAND gzip -9n ${pages} COMMAND_ERROR_IS_FATAL ANY)

configure_file("${CPACK_RESOURCE_FILE_LICENSE}" "${usr}/share/doc/nsparql/copyright" COPYONLY)

if(CPACK_PACKAGING_INSTALL_PREFIX STREQUAL "/usr")
    file(COPY_FILE "${CPACK_NSPARQL_PC_FILE}" "${usr}/${CPACK_NSPARQL_LIBDIR}/pkgconfig/nsparql.pc")
    if(EXISTS "${usr}/share/zsh")
        file(RENAME "${usr}/share/zsh/site-functions" "${usr}/share/zsh/vendor-completions")
    endif()
endif()

# Whatever the umask of the build.
execute_process(COMMAND chmod -R u=rwX,go=rX "${CPACK_TEMPORARY_DIRECTORY}"
                COMMAND_ERROR_IS_FATAL ANY)
