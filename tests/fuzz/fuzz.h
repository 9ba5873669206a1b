/* The fuzz targets. Each takes any bytes, aborts on a broken promise, and else returns 0.
 * The first byte chooses the options, by the bits below, and the rest is the input. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include "nsparql.h"

int fuzz_query(const uint8_t *data, size_t size);
int fuzz_reader(const uint8_t *data, size_t size);
int fuzz_store(const uint8_t *data, size_t size);

/* The query's and the store's. */
enum { FUZZ_ENTAILMENT = 0x03, FUZZ_UNION = 0x04 };
enum { FUZZ_QUERY_IS_PATH = 0x08, FUZZ_QUERY_FORMAT = 0xF0 };
enum { FUZZ_STORE_CHECKSUMS = 0x08, FUZZ_STORE_SHARE = 0xF0 };

enum {
    FUZZ_READER_FORMAT = 0x07,
    FUZZ_READER_STRICT = 0x08,
    FUZZ_READER_SKIP_ERRORS = 0x10,
    FUZZ_READER_TRICKLE = 0x20,
    FUZZ_READER_EXTRA = 0xC0
};

/** The number in the bits of `mask`. */
static inline unsigned fuzz_field(unsigned choices, unsigned mask)
{
    return (choices & mask) / (mask & -mask);
}

_Noreturn void fuzz_fail(const char *file, int line, const char *condition);
#define REQUIRE(condition) ((condition) ? (void)0 : fuzz_fail(__FILE__, __LINE__, #condition))

/** An empty database with a memory limit. */
nsp_db *fuzz_open_memory(void);

/** TriG with a schema, named graphs and each kind of term. */
extern const char fuzz_dataset[];

/** An update that makes each kind of change to that dataset. */
extern const char fuzz_changes[];

/** Queries that reach every way of reading that dataset. NULL follows the last. */
extern const char *const fuzz_queries[];

/** Options as FUZZ_ENTAILMENT and FUZZ_UNION choose. */
nsp_options *fuzz_query_options(unsigned choices);

/** A format that can hold the query's result; successive choices give each in turn. */
nsp_format fuzz_format_for(const nsp_query *query, size_t choice);

/** An nsp_write_fn that only reads its bytes, for the sanitizers to see. */
nsp_status fuzz_discard(void *user, const char *bytes, size_t length);

/** Creates an empty file for scratch, and returns its path. Unlink and free it. */
char *fuzz_new_file(void);

#endif
