# Reads the version from nsparql.h. project() is not told it, or it would also become the version of
# an enclosing project that has none.
set(header ${PROJECT_SOURCE_DIR}/include/nsparql.h)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header})
file(STRINGS ${header} definitions REGEX "^#define NSP_VERSION")
foreach(part MAJOR MINOR PATCH)
    string(REGEX MATCH "NSP_VERSION_${part} ([0-9]+)" found "${definitions}")
    set(PROJECT_VERSION_${part} ${CMAKE_MATCH_1})
endforeach()
set(PROJECT_VERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}.${PROJECT_VERSION_PATCH})
if(NOT "#define NSP_VERSION \"${PROJECT_VERSION}\"" IN_LIST definitions)
    message(FATAL_ERROR "In nsparql.h, NSP_VERSION is not \"${PROJECT_VERSION}\", as its parts are")
endif()
