# The folders add their sources to `nsparql`, the static library. The shared one is linked from the
# same objects.
add_library(nsparql STATIC)
target_include_directories(nsparql PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(nsparql PRIVATE ${CMAKE_THREAD_LIBS_INIT} m)
set_target_properties(nsparql PROPERTIES
    EXPORT_NAME static C_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON)
nsparql_strict_warnings(nsparql)

add_library(nsparql_shared SHARED $<TARGET_OBJECTS:nsparql>)
target_link_libraries(nsparql_shared PRIVATE $<TARGET_PROPERTY:nsparql,LINK_LIBRARIES>)
set_target_properties(nsparql_shared PROPERTIES
    OUTPUT_NAME nsparql EXPORT_NAME nsparql LINKER_LANGUAGE C
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
# It stays loaded after dlclose, or its pool of raptor's worlds would be lost each time. Its calls
# to its own public functions need no lookup.
target_link_options(nsparql_shared PRIVATE
    "$<$<PLATFORM_ID:Linux>:LINKER:-z,nodelete,-Bsymbolic-functions>")

foreach(library nsparql nsparql_shared)
    target_include_directories(${library} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
endforeach()

# The names of the installed package, for a project that builds us as a part of itself.
add_library(nsparql::static ALIAS nsparql)
if(BUILD_SHARED_LIBS)
    add_library(nsparql::nsparql ALIAS nsparql_shared)
else()
    add_library(nsparql::nsparql ALIAS nsparql)
    if(NOT NSPARQL_INSTALL)
        set_target_properties(nsparql_shared PROPERTIES EXCLUDE_FROM_ALL ON)
    endif()
endif()

# Dependencies are linked by plain flags, which the installed packages can repeat for static linking.
# What is found goes into the cache under our name, since the cache may be another project's.

# Gives the library the headers of these pkg-config packages.
function(nsparql_include_packages)
    foreach(package IN LISTS ARGN)
        pkg_check_modules(NSPARQL_${package} REQUIRED ${package})
        target_include_directories(nsparql SYSTEM PRIVATE ${NSPARQL_${package}_INCLUDE_DIRS})
    endforeach()
endfunction()

# Links the libraries `names`, which lie in `folders`.
function(nsparql_link folders names)
    list(REMOVE_ITEM folders ${CMAKE_C_IMPLICIT_LINK_DIRECTORIES})
    list(TRANSFORM folders PREPEND -L)
    target_link_libraries(nsparql PRIVATE ${folders} ${names})
endfunction()

# Gives the library the headers of these pkg-config packages, and links them.
function(nsparql_link_packages)
    nsparql_include_packages(${ARGN})
    foreach(package IN LISTS ARGN)
        nsparql_link("${NSPARQL_${package}_LIBRARY_DIRS}" "${NSPARQL_${package}_LIBRARIES}")
    endforeach()
endfunction()

# The same, for a library that pkg-config does not know.
function(nsparql_include_library name header)
    find_path(NSPARQL_${name}_INCLUDE_DIR ${header} REQUIRED)
    target_include_directories(nsparql SYSTEM PRIVATE ${NSPARQL_${name}_INCLUDE_DIR})
endfunction()

function(nsparql_link_library name header)
    nsparql_include_library(${name} ${header})
    find_library(NSPARQL_${name}_LIBRARY ${name} REQUIRED)
    cmake_path(GET NSPARQL_${name}_LIBRARY PARENT_PATH folder)
    nsparql_link(${folder} ${name})
endfunction()
