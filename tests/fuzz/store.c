/* Whatever is in a store's file, each use of it ends by itself, with an answer or an error. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "api/options.h"
#include "index/store_format.h"
#include "tests/fuzz/fuzz.h"
#include "tests/store/reseal.h"

/* An input gets one share of the uses, so that it is quick. */
enum { QUERY_SHARES = 12, DUMP = QUERY_SHARES, MATERIALIZE, CHANGE, SHARES };

/* Without this, no change would get past the checksums. */
static void repair(nsp_store_header *header, size_t size, bool sections_too)
{
    if (size < sizeof *header ||
        header->section_count > (size - sizeof *header) / sizeof(nsp_section))
        return;
    nsp_section *const sections = (void *)(header + 1);
    for (size_t i = 0; sections_too && i < header->section_count; i++) {
        nsp_section *const section = &sections[i];
        if (section->offset <= size && section->length <= size - section->offset)
            REQUIRE(nsp_section_checksum(&(nsp_task){0}, (char *)header + section->offset,
                                         section->length, &section->checksum) == NSP_OK);
    }
    header->checksum = nsp_header_checksum(header);
    if (sections_too)
        reseal(header, size);
}

static void write_repaired(const char *path, const uint8_t *bytes, size_t size, bool sections_too)
{
    void *const copy = malloc(size + 1);
    FILE *const file = fopen(path, "r+b");
    REQUIRE(copy && file);
    repair(memcpy(copy, bytes, size), size, sections_too);
    REQUIRE(fwrite(copy, 1, size, file) == size && fclose(file) == 0);
    free(copy);
}

/* The stores are small, so to reach the memory limit is to have run away. */
static bool succeeds(nsp_status status)
{
    REQUIRE(status != NSP_ERR_LIMIT && status != NSP_ERR_NO_MEMORY);
    return status == NSP_OK;
}

static void answer(nsp_query *query, size_t format)
{
    succeeds(nsp_write(query, fuzz_format_for(query, format), fuzz_discard, NULL));
    nsp_finalize(query);
}

static void dump(nsp_db *db, const nsp_options *options, size_t format)
{
    nsp_query *query = NULL;
    if (succeeds(nsp_prepare_dump(db, options, &query)))
        answer(query, format);
}

static void ask(nsp_db *db, const nsp_options *options, size_t share, size_t format)
{
    for (size_t i = 0; fuzz_queries[i]; i++) {
        nsp_query *query = NULL;
        if (i % QUERY_SHARES != share ||
            !succeeds(nsp_prepare(db, nsp_text_of(fuzz_queries[i]), options, &query)))
            continue;
        if (format % 4 == 0)
            succeeds(nsp_explain(query, NSP_FORMAT_TEXT, fuzz_discard, NULL));
        answer(query, format + i / QUERY_SHARES);
    }
}

static void materialize(nsp_db *db, const nsp_options *options, size_t format)
{
    nsp_db *closure = NULL;
    if (succeeds(nsp_materialize(db, options, &closure)))
        dump(closure, NULL, format);
    nsp_close(closure);
}

static void change(nsp_db *db, const char *path, const nsp_options *options, size_t format)
{
    nsp_db *store = NULL;
    if (succeeds(nsp_open_store(path, NSP_STORE_READ, &store, NULL)))
        succeeds(nsp_verify(store, NULL));
    nsp_close(store);
    succeeds(nsp_add_triple(db, nsp_blank("b"), nsp_iri("http://example.org/p"),
                            nsp_language_literal("new", "en"), NULL));
    succeeds(nsp_update(db, nsp_text_of(fuzz_changes), options, NULL, NULL));
    if (format % 2 == 0)
        succeeds(format % 4 == 0 ? nsp_load_file(db, path, NULL) : nsp_compact(db, options));
    dump(db, options, format / 2);
    ask(db, options, format % QUERY_SHARES, format);
}

int fuzz_store(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    char *const path = fuzz_new_file();
    write_repaired(path, data + 1, size - 1, data[0] & FUZZ_STORE_CHECKSUMS);
    nsp_options *const options = fuzz_query_options(data[0]);
    const size_t share = fuzz_field(data[0], FUZZ_STORE_SHARE) % SHARES;
    const uint64_t hash = nsp_hash_bytes(data, size, 0);
    const size_t format = hash % UINT16_MAX;
    /* The stores are too small to bring most strategies about by their costs. */
    options->forced.on = hash % 3 > 0 ? (uint32_t)(hash >> 32) : 0;

    /* Loading maps the store as opening does, but a change is not then synced to the disk. */
    nsp_db *const db = fuzz_open_memory();
    if (nsp_load_file(db, path, NULL) != NSP_OK)
        REQUIRE(*nsp_error_message(nsp_db_error(db)));
    else if (share == DUMP)
        dump(db, options, format);
    else if (share == MATERIALIZE)
        materialize(db, options, format);
    else if (share == CHANGE)
        change(db, path, options, format);
    else
        ask(db, options, share, format);
    nsp_close(db);
    nsp_options_free(options);
    REQUIRE(unlink(path) == 0);
    free(path);
    return 0;
}
