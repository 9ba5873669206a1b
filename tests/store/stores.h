/* What the tests of stores share. They run in a scratch folder. */
#ifndef TESTS_STORE_STORES_H
#define TESTS_STORE_STORES_H

#include <stdlib.h>
#include <string.h>

#include "base/hash.h"
#include "tests/support/command.h"
#include "tests/support/engine.h"

#define SAMPLE_TEXT SOURCE_DIR "/tests/data/version-1.trig"
#define SAMPLE_STORE SOURCE_DIR "/tests/data/version-1.nsp"
#define SAMPLE_WITH_LOG SOURCE_DIR "/tests/data/version-1-log.nsp"

static inline nsp_db *open_store(const char *path, nsp_store_mode mode)
{
    nsp_db *db = NULL;
    assert_ok(nsp_open_store(path, mode, &db, NULL));
    return db;
}

/** Some file systems wait for the disk if a file is overwritten instead. */
static inline void write_new_file(const char *path, nsp_text contents)
{
    (void)remove(path);
    write_scratch_file(path, contents);
}

static inline void copy_file(const char *from, const char *to)
{
    size_t length = 0;
    char *const bytes = read_whole(from, &length);
    write_new_file(to, (nsp_text){bytes, length});
    free(bytes);
}

static inline nsp_status update(nsp_db *db, const nsp_options *options, const char *text)
{
    return nsp_update(db, nsp_text_of(text), options, NULL, NULL);
}

/** Hashes a query's rows, in any order. */
static inline nsp_status hash_answer(nsp_db *db, const nsp_options *options, const char *text,
                                     uint64_t *sum)
{
    nsp_query *query = NULL;
    nsp_status status = nsp_prepare(db, nsp_text_of(text), options, &query);
    for (*sum = 0; status == NSP_OK && (status = nsp_step(query)) == NSP_ROW;) {
        uint64_t row = 1;
        status = NSP_OK;
        for (size_t i = 0; i < nsp_column_count(query) && status == NSP_OK; i++) {
            nsp_term term = {0};
            status = nsp_column(query, i, &term);
            row = nsp_hash_bytes(term.value.bytes, term.value.length, row + term.kind);
            row = nsp_hash_bytes(term.datatype.bytes, term.datatype.length, row);
            row = nsp_hash_bytes(term.language.bytes, term.language.length, row);
        }
        *sum += row;
    }
    nsp_finalize(query);
    return status == NSP_DONE ? NSP_OK : status;
}

#define EVERYTHING "SELECT * { { ?s ?p ?o } UNION { GRAPH ?g { OPTIONAL { ?s ?p ?o } } } }"

/** A hash of all triples and graphs. */
static inline uint64_t state_of(nsp_db *db)
{
    uint64_t sum = 0;
    assert_ok(hash_answer(db, NULL, EVERYTHING, &sum));
    return sum;
}

/** The same of a store, which must pass verifying. */
static inline uint64_t state_in(const char *path)
{
    nsp_db *const db = open_store(path, NSP_STORE_READ);
    assert_ok(nsp_verify(db, NULL));
    const uint64_t state = state_of(db);
    nsp_close(db);
    return state;
}

#endif
