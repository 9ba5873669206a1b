include(CheckCCompilerFlag)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
if(PROJECT_IS_TOP_LEVEL)
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()
add_compile_definitions(_XOPEN_SOURCE=700 _FILE_OFFSET_BITS=64)

# The index finds a key by counting bits. Every x86-64 processor since 2008 has the instruction.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    check_c_compiler_flag(-mpopcnt NSPARQL_HAS_POPCNT)
    if(NSPARQL_HAS_POPCNT)
        add_compile_options(-mpopcnt)
    endif()
endif()

if(NSPARQL_SANITIZE)
    add_compile_options(-fsanitize=${NSPARQL_SANITIZE} -fno-sanitize-recover=all
                        -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${NSPARQL_SANITIZE})
endif()

function(nsparql_strict_warnings target)
    target_compile_options(${target} PRIVATE
        -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes
        -Wformat=2 -Wundef -Wvla -Wwrite-strings -Wcast-qual -Wimplicit-fallthrough
        $<$<BOOL:${NSPARQL_WERROR}>:-Werror>)
endfunction()
