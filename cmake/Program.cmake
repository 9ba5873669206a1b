# jemalloc goes into programs only: a library that has it cannot be loaded with dlopen.
# The sanitizers bring their own allocator.
if(PROJECT_IS_TOP_LEVEL AND NOT NSPARQL_SANITIZE)
    pkg_check_modules(JEMALLOC IMPORTED_TARGET jemalloc)
endif()

# Makes `target` a client of the library.
function(nsparql_program target)
    target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
    target_link_libraries(${target} PRIVATE nsparql)
    nsparql_strict_warnings(${target})
    if(JEMALLOC_FOUND)
        target_sources(${target} PRIVATE ${PROJECT_SOURCE_DIR}/cli/jemalloc.c)
        # The linker would drop it from a program that does not call malloc itself.
        target_link_libraries(${target} PRIVATE PkgConfig::JEMALLOC)
        target_link_options(${target} PRIVATE "$<$<PLATFORM_ID:Linux>:LINKER:--no-as-needed>")
    endif()
endfunction()
