# The libraries and the header, and the files by which CMake and pkg-config find them. Those locate
# all else from their own place, so the prefix may be chosen late, and moved.
include(CMakePackageConfigHelpers)

install(TARGETS nsparql nsparql_shared EXPORT nsparql
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES ${PROJECT_SOURCE_DIR}/include/nsparql.h TYPE INCLUDE)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/nsparql)
install(EXPORT nsparql NAMESPACE nsparql:: FILE nsparqlConfig.cmake DESTINATION ${package_dir})
write_basic_package_version_file(nsparqlConfigVersion.cmake
    VERSION ${PROJECT_VERSION} COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/nsparqlConfigVersion.cmake DESTINATION ${package_dir})

get_target_property(pc_private nsparql LINK_LIBRARIES)
list(FILTER pc_private EXCLUDE REGEX "^::@") # CMake's notes of the folder that added a library
list(TRANSFORM pc_private PREPEND -l REGEX "^[^-/]")
list(JOIN pc_private " " pc_private)
set(lib ${CMAKE_INSTALL_PREFIX})
set(include ${CMAKE_INSTALL_PREFIX})
cmake_path(APPEND lib ${CMAKE_INSTALL_LIBDIR})
cmake_path(APPEND include ${CMAKE_INSTALL_INCLUDEDIR})
cmake_path(RELATIVE_PATH lib BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX} OUTPUT_VARIABLE pc_libdir)
cmake_path(RELATIVE_PATH include BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX} OUTPUT_VARIABLE pc_includedir)
cmake_path(RELATIVE_PATH CMAKE_INSTALL_PREFIX BASE_DIRECTORY ${lib}/pkgconfig OUTPUT_VARIABLE up)

# Under /usr the compiler and the loader need no directions. Anywhere else a program gets a run
# path, so that it starts without LD_LIBRARY_PATH or ldconfig.
set(pc_prefix /usr)
set(pc_run_path "")
configure_file(nsparql.pc.in system/nsparql.pc @ONLY)
set(pc_prefix "\${pcfiledir}/${up}")
set(pc_run_path " -Wl,-rpath,\${libdir}")
configure_file(nsparql.pc.in anywhere/nsparql.pc @ONLY)
install(CODE [[
    set(nsparql_place anywhere)
    if(CMAKE_INSTALL_PREFIX STREQUAL "/usr")
        set(nsparql_place system)
    endif()]])
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/\${nsparql_place}/nsparql.pc"
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
