#include "tests/fuzz/fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MEMORY_LIMIT = 64 << 20 };

void fuzz_fail(const char *file, int line, const char *condition)
{
    (void)fprintf(stderr, "%s:%d: not so: %s\n", file, line, condition);
    abort();
}

nsp_db *fuzz_open_memory(void)
{
    nsp_db *db = NULL;
    REQUIRE(nsp_open_memory(&db) == NSP_OK);
    REQUIRE(nsp_set_memory_limit(db, MEMORY_LIMIT) == NSP_OK);
    return db;
}

nsp_options *fuzz_query_options(unsigned choices)
{
    nsp_options *options = NULL;
    REQUIRE(nsp_options_new(&options) == NSP_OK);
    const unsigned entailment = fuzz_field(choices, FUZZ_ENTAILMENT) % (NSP_ENTAIL_RDFS_FULL + 1);
    REQUIRE(nsp_options_set_entailment(options, (nsp_entailment)entailment) == NSP_OK);
    REQUIRE(nsp_options_set_union(options, choices & FUZZ_UNION) == NSP_OK);
    return options;
}

nsp_format fuzz_format_for(const nsp_query *query, size_t choice)
{
    static const nsp_format tables[] = {NSP_FORMAT_TABLE, NSP_FORMAT_TSV, NSP_FORMAT_CSV,
                                        NSP_FORMAT_JSON,  NSP_FORMAT_XML, NSP_FORMAT_SPREADSHEET};
    static const nsp_format graphs[] = {NSP_FORMAT_NQUADS, NSP_FORMAT_TRIG, NSP_FORMAT_NTRIPLES,
                                        NSP_FORMAT_TURTLE};
    switch (nsp_query_kind(query)) {
    case NSP_RESULT_TRIPLES:
        return graphs[choice % 4];
    case NSP_RESULT_QUADS:
        return graphs[choice % 2];
    default:
        return tables[choice % (sizeof tables / sizeof *tables)];
    }
}

nsp_status fuzz_discard(void *user, const char *bytes, size_t length)
{
    (void)user;
    const volatile bool is_text = length == 0 || !memchr(bytes, 0xFF, length);
    (void)is_text;
    return NSP_OK;
}

char *fuzz_new_file(void)
{
    static const char name[] = "/nsparql-fuzz-XXXXXX";
    const char *folder = getenv("TMPDIR");
    folder = folder ? folder : "/tmp";
    const size_t size = strlen(folder) + sizeof name;
    char *const path = malloc(size);
    REQUIRE(path && snprintf(path, size, "%s%s", folder, name) > 0);
    const int descriptor = mkstemp(path);
    REQUIRE(descriptor >= 0 && close(descriptor) == 0);
    return path;
}
