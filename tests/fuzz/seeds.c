#include "tests/fuzz/seeds.h"

#include <bzlib.h>
#include <glob.h>
#include <lzma.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>
#include <zstd.h>

#include "api/options.h"
#include "base/buffer.h"

/* In bytes of a store. Paths over all the graphs of a larger one are too slow to fuzz. */
enum { LARGEST_UNION = 8192 };

/* More than a byte can count, and than a search takes in one run. */
enum { MANY = 260 };

typedef struct {
    fuzz_target take;
    size_t count;
    nsp_heap heap;
} sower;

typedef void (*text_fn)(sower *s, nsp_text text);

static void sow(sower *s, size_t choices, nsp_text input)
{
    uint8_t *const seed = malloc(1 + input.length);
    REQUIRE(seed);
    seed[0] = (uint8_t)choices;
    memcpy(seed + 1, input.bytes, input.length);
    s->take(seed, 1 + input.length);
    s->count++;
    free(seed);
}

static void with_file(sower *s, const char *path, text_fn use)
{
    nsp_buffer content = {.heap = &s->heap};
    FILE *const file = fopen(path, "rb");
    REQUIRE(file);
    char block[BUFSIZ];
    for (size_t length = sizeof block; length == sizeof block;) {
        length = fread(block, 1, sizeof block, file);
        nsp_buffer_add(&content, (nsp_text){block, length});
    }
    REQUIRE(fclose(file) == 0 && content.status == NSP_OK);
    use(s, nsp_buffer_text(&content));
    nsp_buffer_free(&content);
}

static void with_files(sower *s, const char *pattern, text_fn use)
{
    glob_t found;
    REQUIRE(glob(pattern, 0, NULL, &found) == 0);
    for (size_t i = 0; i < found.gl_pathc; i++)
        with_file(s, found.gl_pathv[i], use);
    globfree(&found);
}

/* ---- The strings in a C source ------------------------------------------------------------- */

static const char *read_string(const char *at, nsp_buffer *string)
{
    static const char letters[] = "nrt0";
    static const char meanings[] = "\n\r\t";
    for (at++; *at && *at != '"'; at++) {
        char byte = *at;
        if (byte == '\\' && at[1] == 'x') {
            char *end = NULL;
            byte = (char)strtoul(at + 2, &end, 16);
            at = end - 1;
        } else if (byte == '\\' && at[1]) {
            const char *const letter = strchr(letters, *++at);
            byte = *(letter ? &meanings[letter - letters] : at);
        }
        nsp_buffer_add(string, (nsp_text){&byte, 1});
    }
    return *at ? at + 1 : at;
}

static void with_strings(sower *s, nsp_text source, text_fn use)
{
    for (const char *at = source.bytes; (at = strchr(at, '"')) != NULL;) {
        nsp_buffer string = {.heap = &s->heap};
        if (at > source.bytes && at[-1] == '\'' && at[1] == '\'')
            at++;
        while (*at == '"') {
            at = read_string(at, &string);
            at += strspn(at, " \\\n");
        }
        if (string.length > 0)
            use(s, nsp_buffer_text(&string));
        nsp_buffer_free(&string);
    }
}

/* Tests leave out what all their cases share. */
static void sow_between(sower *s, size_t choices, const char *before, nsp_text text,
                        const char *after)
{
    nsp_buffer whole = {.heap = &s->heap};
    nsp_buffer_add_string(&whole, before);
    nsp_buffer_add(&whole, text);
    nsp_buffer_add_string(&whole, after);
    sow(s, choices, nsp_buffer_text(&whole));
    nsp_buffer_free(&whole);
}

/* ---- Queries ------------------------------------------------------------------------------- */

static bool has_keyword(nsp_text text)
{
    static const char *const keywords[] = {"SELECT", "ASK",    "CONSTRUCT", "DESCRIBE",
                                           "INSERT", "DELETE", "LOAD",      "CLEAR",
                                           "DROP",   "CREATE", " TO "};
    for (size_t i = 0; i < NSP_COUNT_OF(keywords); i++)
        if (strstr(text.bytes, keywords[i]))
            return true;
    return false;
}

static void sow_query(sower *s, nsp_text text)
{
    const size_t choices = s->count & ~(size_t)FUZZ_QUERY_IS_PATH;
    if (has_keyword(text))
        sow(s, choices, text);
    else if (strchr(text.bytes, '?') && strchr(text.bytes, ':'))
        sow_between(s, choices, "SELECT * { ", text, " }");
    else if (strstr(text.bytes, "::"))
        sow(s, choices | FUZZ_QUERY_IS_PATH, text);
    else if (strchr(text.bytes, '('))
        sow_between(s, choices, "SELECT (", text, " AS ?e) { :a :v ?x }");
}

static void sow_queries(sower *s, nsp_text source)
{
    with_strings(s, source, sow_query);
}

size_t fuzz_query_seeds(fuzz_target take)
{
    sower s = {.take = take};
    with_files(&s, SOURCE_DIR "/tests/fuzz/dataset.c", sow_queries);
    with_files(&s, SOURCE_DIR "/tests/parser/test_*.c", sow_queries);
    with_files(&s, SOURCE_DIR "/tests/expr/test_*.c", sow_queries);
    with_files(&s, SOURCE_DIR "/tests/engine/test_*.c", sow_queries);
    with_files(&s, SOURCE_DIR "/tests/update/test_*.c", sow_queries);
    return s.count;
}

/* ---- Documents ----------------------------------------------------------------------------- */

static void sow_document(sower *s, nsp_text text)
{
    const size_t choices = s->count * (FUZZ_READER_FORMAT + 1);
    if (strstr(text.bytes, "</") || strstr(text.bytes, "'/>"))
        sow_between(s, choices,
                    "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'"
                    " xmlns='e:' xmlns:e='e:'>",
                    text, "</rdf:RDF>");
    else if (strstr(text.bytes, " :"))
        sow_between(s, choices, "@prefix : <e:> .\n", text, "");
    if (strchr(text.bytes, '<'))
        sow(s, choices | s->count % (NSP_FORMAT_RDFXML + 1), text);
}

static void sow_packed(sower *s, nsp_text text)
{
    uint8_t packed[BUFSIZ];
    const uint8_t *const bytes = (const uint8_t *)text.bytes;
    size_t length = ZSTD_compress(packed, sizeof packed, bytes, text.length, 1);
    REQUIRE(!ZSTD_isError(length));
    sow(s, NSP_FORMAT_AUTO, (nsp_text){(char *)packed, length});

    length = 0;
    REQUIRE(lzma_easy_buffer_encode(0, LZMA_CHECK_NONE, NULL, bytes, text.length, packed, &length,
                                    sizeof packed) == LZMA_OK);
    sow(s, NSP_FORMAT_AUTO, (nsp_text){(char *)packed, length});

    unsigned room = sizeof packed;
    REQUIRE(BZ2_bzBuffToBuffCompress((char *)packed, &room, (char *)bytes, (unsigned)text.length, 1,
                                     0, 0) == BZ_OK);
    sow(s, NSP_FORMAT_AUTO, (nsp_text){(char *)packed, room});

    enum { GZIP = 16 + MAX_WBITS };
    z_stream stream = {.next_in = (Bytef *)bytes,
                       .avail_in = (uInt)text.length,
                       .next_out = packed,
                       .avail_out = sizeof packed};
    REQUIRE(deflateInit2(&stream, 0, Z_DEFLATED, GZIP, 1, Z_DEFAULT_STRATEGY) == Z_OK);
    REQUIRE(deflate(&stream, Z_FINISH) == Z_STREAM_END && deflateEnd(&stream) == Z_OK);
    sow(s, NSP_FORMAT_AUTO, (nsp_text){(char *)packed, stream.total_out});
}

static void sow_utf16(sower *s, nsp_text ascii)
{
    nsp_buffer wide = {.heap = &s->heap};
    nsp_buffer_add_string(&wide, "\xFF\xFE");
    for (size_t i = 0; i < ascii.length; i++)
        nsp_buffer_add(&wide, (nsp_text){(char[]){ascii.bytes[i], 0}, 2});
    sow(s, NSP_FORMAT_AUTO, nsp_buffer_text(&wide));
    nsp_buffer_free(&wide);
}

static void sow_as_saved(sower *s, nsp_text text)
{
    sow(s, NSP_FORMAT_AUTO, text);
    sow_packed(s, text);
    sow_utf16(s, text);
}

static void sow_documents(sower *s, nsp_text source)
{
    with_strings(s, source, sow_document);
}

size_t fuzz_reader_seeds(fuzz_target take)
{
    sower s = {.take = take};
    with_files(&s, SOURCE_DIR "/tests/data/*.t*", sow_as_saved);
    with_files(&s, SOURCE_DIR "/examples/data/*.ttl", sow_as_saved);
    with_files(&s, SOURCE_DIR "/tests/fuzz/dataset.c", sow_documents);
    with_files(&s, SOURCE_DIR "/tests/formats/test_*.c", sow_documents);
    return s.count;
}

/* ---- Stores -------------------------------------------------------------------------------- */

/* Each share of the uses, with other options in turn. */
static void sow_store(sower *s, nsp_text store)
{
    const size_t shares = fuzz_field(UINT8_MAX, FUZZ_STORE_SHARE) + 1;
    for (size_t share = 0; share < shares; share++)
        for (size_t entailment = 0; entailment <= NSP_ENTAIL_RDFS_FULL; entailment++)
            sow(s,
                share * (FUZZ_STORE_SHARE & -FUZZ_STORE_SHARE) | FUZZ_STORE_CHECKSUMS | entailment |
                    (store.length < LARGEST_UNION && s->count % 4 == 0 ? FUZZ_UNION : 0),
                store);
}

/* The dataset, after a graph that `add` fills. All graphs get profiles, small as they are. */
static void sow_dataset(sower *s, unsigned count, void (*add)(nsp_buffer *trig, unsigned number))
{
    nsp_buffer trig = {.heap = &s->heap};
    nsp_buffer_add_string(&trig, "PREFIX : <http://example.org/> :large {");
    for (unsigned i = 0; i < count; i++)
        add(&trig, i);
    nsp_buffer_format(&trig, "} %s", fuzz_dataset);

    char *const path = fuzz_new_file();
    nsp_db *db = NULL;
    REQUIRE(unlink(path) == 0 && nsp_open_store(path, NSP_STORE_CREATE, &db, NULL) == NSP_OK);
    const nsp_options profiled = {.forced.on = 1U << NSP_KEEP_PROFILES};
    REQUIRE(nsp_load_buffer(db, nsp_buffer_text(&trig), &profiled) == NSP_OK);
    with_file(s, path, sow_store);
    if (count == 0) {
        REQUIRE(nsp_update(db, nsp_text_of(fuzz_changes), NULL, NULL, NULL) == NSP_OK);
        with_file(s, path, sow_store);
    }
    nsp_close(db);
    REQUIRE(unlink(path) == 0);
    free(path);
    nsp_buffer_free(&trig);
}

/* So that labels take more than a byte. */
static void add_predicate(nsp_buffer *trig, unsigned number)
{
    nsp_buffer_format(trig, ":z :n%u :z .", number);
}

/* A hub with a spoke to each link of a chain. */
static void add_link(nsp_buffer *trig, unsigned number)
{
    nsp_buffer_format(trig, ":a :w :n%u . :n%u :x :n%u .", number, number, number + 1);
    if (number == 0 || number == MANY - 1)
        nsp_buffer_format(trig, ":n%u :y :n%u .", number, number);
}

size_t fuzz_store_seeds(fuzz_target take)
{
    sower s = {.take = take};
    sow_dataset(&s, 0, NULL);
    sow_dataset(&s, MANY, add_predicate);
    sow_dataset(&s, MANY, add_link);
    with_files(&s, SOURCE_DIR "/tests/data/*.nsp", sow_store);
    return s.count;
}
