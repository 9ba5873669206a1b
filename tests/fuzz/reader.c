/* Any document is refused and leaves nothing, or else its dump reads back. */
#include <string.h>

#include "base/buffer.h"
#include "tests/fuzz/fuzz.h"

static nsp_options *options_for(unsigned choices)
{
    nsp_options *options = NULL;
    REQUIRE(nsp_options_new(&options) == NSP_OK);
    const unsigned format = fuzz_field(choices, FUZZ_READER_FORMAT) % (NSP_FORMAT_RDFXML + 1);
    const unsigned extra = fuzz_field(choices, FUZZ_READER_EXTRA);
    REQUIRE(nsp_options_set_input_format(options, (nsp_format)format) == NSP_OK);
    REQUIRE(nsp_options_set_strict(options, choices & FUZZ_READER_STRICT) == NSP_OK);
    REQUIRE(nsp_options_set_skip_errors(options, choices & FUZZ_READER_SKIP_ERRORS) == NSP_OK);
    REQUIRE(nsp_options_set_base(options, extra != 1 ? "http://example.org/a/b" : NULL) == NSP_OK);
    REQUIRE(nsp_options_set_graph(options, extra == 2 ? "http://example.org/g" : NULL) == NSP_OK);
    REQUIRE(nsp_options_set_encoding(options, extra == 3 ? "WINDOWS-1252" : NULL) == NSP_OK);
    return options;
}

/* A few bytes at a time, so that tokens lie across reads. */
static nsp_status trickle(void *user, char *buffer, size_t capacity, size_t *length)
{
    nsp_text *const rest = user;
    *length = nsp_min(nsp_min(capacity, rest->length), 1 + rest->length % 7);
    memcpy(buffer, rest->bytes, *length);
    *rest = (nsp_text){rest->bytes + *length, rest->length - *length};
    return NSP_OK;
}

static nsp_status collect(void *user, const char *bytes, size_t length)
{
    nsp_buffer *const buffer = user;
    nsp_buffer_add(buffer, (nsp_text){bytes, length});
    return buffer->status;
}

static uint64_t triples_in(nsp_db *db)
{
    uint64_t count = 0;
    REQUIRE(nsp_count(db, &count, NULL) == NSP_OK);
    return count;
}

static void read_back(nsp_db *db, nsp_format format)
{
    nsp_heap heap = {0};
    nsp_buffer dump = {.heap = &heap};
    nsp_query *query = NULL;
    REQUIRE(nsp_prepare_dump(db, NULL, &query) == NSP_OK);
    REQUIRE(nsp_write(query, format, collect, &dump) == NSP_OK);
    nsp_finalize(query);

    nsp_db *const copy = fuzz_open_memory();
    nsp_options *const options = options_for(format);
    REQUIRE(nsp_load_buffer(copy, nsp_buffer_text(&dump), options) == NSP_OK);
    REQUIRE(triples_in(copy) == triples_in(db));
    nsp_options_free(options);
    nsp_close(copy);
    nsp_buffer_free(&dump);
}

int fuzz_reader(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    nsp_db *const db = fuzz_open_memory();
    nsp_options *const options = options_for(data[0]);
    nsp_text document = {(const char *)data + 1, size - 1};
    const nsp_status status = data[0] & FUZZ_READER_TRICKLE
                                  ? nsp_load_stream(db, trickle, &document, options)
                                  : nsp_load_buffer(db, document, options);
    if (status != NSP_OK) {
        REQUIRE(*nsp_error_message(nsp_db_error(db)));
        REQUIRE(triples_in(db) == 0);
    } else if (triples_in(db) > 0) {
        read_back(db, NSP_FORMAT_NQUADS);
        read_back(db, NSP_FORMAT_TRIG);
    }
    nsp_options_free(options);
    nsp_close(db);
    return 0;
}
