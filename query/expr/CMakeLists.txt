nsparql_link_packages(libpcre2-8 gmp libmd)
nsparql_link_library(unistring unicase.h)

target_sources(nsparql PRIVATE
    aggregate.c calculator.c compare.c decimal.c decimal_wide.c floating.c fresh.c function.c
    moment.c number.c program.c rank.c regex.c regex_classes.c regex_syntax.c value.c
    functions/arithmetic.c functions/casts.c functions/comparison.c functions/dates.c
    functions/hashes.c functions/logic.c functions/random.c functions/regexes.c
    functions/strings.c functions/terms.c)

# For memmem, which takes linear time and is in POSIX only since 2024.
set_source_files_properties(functions/strings.c TARGET_DIRECTORY nsparql
    PROPERTIES COMPILE_DEFINITIONS _GNU_SOURCE)
