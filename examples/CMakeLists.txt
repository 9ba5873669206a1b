# Each example builds with pkg-config alone; see docs/install.md. They are compiled here for the
# warnings, and for clang-tidy.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(examples OBJECT ${sources})
target_link_libraries(examples PRIVATE nsparql)
nsparql_strict_warnings(examples)
