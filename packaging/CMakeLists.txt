# All that is installed, and the Debian package.
include(GNUInstallDirs)

set(program_targets "")
foreach(target nsparql_cli nsparql_bench nsparql_generate)
    if(TARGET ${target})
        list(APPEND program_targets ${target})
        install(TARGETS ${target})
    endif()
endforeach()

include(manuals.cmake)
include(libraries.cmake)
if(PROJECT_IS_TOP_LEVEL)
    include(debian.cmake)
endif()
