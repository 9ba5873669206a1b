nsparql_include_packages(libxxhash)

target_sources(nsparql PRIVATE
    arena.c buffer.c cores.c crew.c error.c file.c file_write.c hash.c heap.c iri.c map.c prefixes.c
    replacement.c sort.c task.c term.c threads.c utf8.c vector.c)

# For flock and madvise.
set_source_files_properties(file_write.c heap.c replacement.c TARGET_DIRECTORY nsparql
    PROPERTIES COMPILE_DEFINITIONS _DEFAULT_SOURCE)
# For sched_getaffinity.
set_source_files_properties(cores.c TARGET_DIRECTORY nsparql
    PROPERTIES COMPILE_DEFINITIONS _GNU_SOURCE)
# Otherwise xxHash reads each word through the sanitizer's memcpy, which is slow.
if(NSPARQL_SANITIZE)
    set_source_files_properties(hash.c TARGET_DIRECTORY nsparql PROPERTIES COMPILE_OPTIONS -O2)
endif()
