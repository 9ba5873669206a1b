add_library(fuzz_targets STATIC dataset.c fuzz.c query.c reader.c seeds.c store.c)
target_include_directories(fuzz_targets PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_definitions(fuzz_targets PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}")
pkg_check_modules(PACKERS REQUIRED IMPORTED_TARGET zlib liblzma libzstd)
target_link_libraries(fuzz_targets PUBLIC nsparql PRIVATE PkgConfig::PACKERS bz2)
target_link_libraries(fuzz_seeds PRIVATE fuzz_targets)

add_executable(fuzz_write_seeds write_seeds.c)
target_link_libraries(fuzz_write_seeds PRIVATE fuzz_targets)

add_library(fuzz_store_hooks OBJECT store_hooks.c)
target_link_libraries(fuzz_store_hooks PUBLIC fuzz_targets)
target_link_options(fuzz_store_hooks INTERFACE LINKER:--wrap=mmap64,--wrap=munmap)

# The fuzzers themselves, for scripts/fuzz.
if(NSPARQL_SANITIZE MATCHES "fuzzer-no-link")
    foreach(target query reader store)
        add_executable(fuzzer_${target} ${target}.c)
        target_compile_definitions(fuzzer_${target} PRIVATE fuzz_${target}=LLVMFuzzerTestOneInput)
        target_link_options(fuzzer_${target} PRIVATE -fsanitize=fuzzer)
        target_link_libraries(fuzzer_${target} PRIVATE fuzz_targets)
    endforeach()
    target_link_libraries(fuzzer_store PRIVATE fuzz_store_hooks)
endif()
