#include "tests/support/saving.h"

#define ZLIB_CONST
#include <bzlib.h>
#include <iconv.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>

#include "formats/library.h"

enum { ROOM = 1024 * 1024 };

typedef void packer(nsp_task *task, nsp_buffer *out, nsp_buffer *text);

#define LOAD(task, file, FUNCTIONS)                                                                \
    struct {                                                                                       \
        FUNCTIONS(NSP_FUNCTION_POINTER)                                                            \
    } call;                                                                                        \
    assert_ok(                                                                                     \
        nsp_library_load(task, "", &(nsp_library){file, "", FUNCTIONS(NSP_FUNCTION_NAME)}, &call))

static void *room_in(nsp_buffer *out)
{
    assert_true(nsp_buffer_reserve(out, ROOM));
    return out->bytes + out->length;
}

static void pack_gzip(nsp_task *task, nsp_buffer *out, nsp_buffer *text)
{
#define GZIP(X) X(deflateInit2_) X(deflate) X(deflateEnd)
    LOAD(task, "libz.so.1", GZIP);
    z_stream stream = {.next_in = (Bytef *)text->bytes,
                       .avail_in = text->length,
                       .next_out = room_in(out),
                       .avail_out = ROOM};
    assert_ok(call.deflateInit2_(&stream, 1, Z_DEFLATED, 31, 8, 0, ZLIB_VERSION, sizeof stream));
    assert_int_equal(call.deflate(&stream, Z_FINISH), Z_STREAM_END);
    out->length += stream.total_out;
    assert_ok(call.deflateEnd(&stream));
}

static void pack_bzip2(nsp_task *task, nsp_buffer *out, nsp_buffer *text)
{
#define BZIP2(X) X(BZ2_bzBuffToBuffCompress)
    LOAD(task, "libbz2.so.1", BZIP2);
    unsigned length = ROOM;
    assert_ok(
        call.BZ2_bzBuffToBuffCompress(room_in(out), &length, text->bytes, text->length, 1, 0, 0));
    out->length += length;
}

static void pack_xz(nsp_task *task, nsp_buffer *out, nsp_buffer *text)
{
#define XZ(X) X(lzma_easy_buffer_encode)
    LOAD(task, "liblzma.so.5", XZ);
    size_t length = 0;
    assert_ok(call.lzma_easy_buffer_encode(0, LZMA_CHECK_CRC64, NULL, (uint8_t *)text->bytes,
                                           text->length, room_in(out), &length, ROOM));
    out->length += length;
}

static void pack_zstd(nsp_task *task, nsp_buffer *out, nsp_buffer *text)
{
#define ZSTD(X) X(ZSTD_compress)
    LOAD(task, "libzstd.so.1", ZSTD);
    const size_t length = call.ZSTD_compress(room_in(out), ROOM, text->bytes, text->length, 1);
    assert_in_range(length, 1, ROOM);
    out->length += length;
}

void pack(nsp_task *task, packing method, nsp_buffer *out, nsp_text text)
{
    static packer *const packers[PACKING_METHODS] = {pack_gzip, pack_bzip2, pack_xz, pack_zstd};
    nsp_buffer copy = {.heap = task->heap};
    assert_true(nsp_buffer_reserve(&copy, 1));
    nsp_buffer_add(&copy, text);
    packers[method](task, out, &copy);
    nsp_buffer_free(&copy);
}

void convert(nsp_buffer *out, const char *encoding, const char *text)
{
    char *unread = (char *)text;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    size_t left = strlen(text);
    size_t room = ROOM;
    char *at = room_in(out);
    assert_int_equal(iconv(converter, &unread, &left, &at, &room), 0);
    out->length += ROOM - room;
    assert_ok(iconv_close(converter));
}
