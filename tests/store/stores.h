/* What the tests of stores share. They run in a scratch folder. */
#ifndef TESTS_STORE_STORES_H
#define TESTS_STORE_STORES_H

#include <stdlib.h>

#include "tests/support/command.h"
#include "tests/support/engine.h"

#define SAMPLE_TEXT SOURCE_DIR "/tests/data/version-1.trig"
#define SAMPLE_STORE SOURCE_DIR "/tests/data/version-1.nsp"
#define scratch_test(test) cmocka_unit_test_setup_teardown(test, scratch_setup, scratch_teardown)

static inline nsp_db *open_store(const char *path, nsp_store_mode mode)
{
    nsp_db *db = NULL;
    assert_ok(nsp_open_store(path, mode, &db, NULL));
    return db;
}

static inline uint64_t triples_in(nsp_db *db)
{
    uint64_t count = 0;
    assert_ok(nsp_count(db, &count, NULL));
    return count;
}

/** The file's bytes, with room for one more; free them. */
static inline char *read_whole(const char *path, size_t *length)
{
    FILE *const file = fopen(path, "rb");
    assert_non_null(file);
    assert_int_equal(fseek(file, 0, SEEK_END), 0);
    *length = (size_t)ftell(file);
    char *const bytes = calloc(*length + 1, 1);
    assert_int_equal(fseek(file, 0, SEEK_SET), 0);
    assert_int_equal(fread(bytes, 1, *length, file), *length);
    assert_int_equal(fclose(file), 0);
    return bytes;
}

#endif
