#include "formats/codec.h"

#define ZLIB_CONST
#define ZSTD_STATIC_LINKING_ONLY /* declares the constructor that takes an allocator */
#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include "base/text.h"

static void release(void *heap, void *block)
{
    (void)heap;
    nsp_release(block);
}

static void move_on(nsp_codec_buffers *buffers, size_t in_left, size_t out_left)
{
    buffers->in += buffers->in_left - in_left;
    buffers->in_left = in_left;
    buffers->out += buffers->out_left - out_left;
    buffers->out_left = out_left;
}

static nsp_status outcome(bool goes_on, bool has_ended, bool lacks_memory)
{
    if (goes_on || has_ended)
        return goes_on ? NSP_OK : NSP_DONE;
    return lacks_memory ? NSP_ERR_NO_MEMORY : NSP_ERR_SYNTAX;
}

/* ---- gzip ------------------------------------------------------------------------------------ */

#define GZIP_FUNCTIONS(X) X(inflateInit2_) X(inflate) X(inflateEnd)

typedef struct {
    GZIP_FUNCTIONS(NSP_FUNCTION_POINTER)
    z_stream stream;
} gzip_state;

static void *gzip_allocate(void *heap, unsigned count, unsigned size)
{
    return nsp_allocate(heap, count, size);
}

static nsp_status gzip_begin(void *state, nsp_heap *heap)
{
    enum { WITH_GZIP_HEADER = 16 };
    gzip_state *const gzip = state;
    gzip->stream = (z_stream){.zalloc = gzip_allocate, .zfree = release, .opaque = heap};
    const int result = gzip->inflateInit2_(&gzip->stream, MAX_WBITS + WITH_GZIP_HEADER,
                                           ZLIB_VERSION, (int)sizeof gzip->stream);
    return result == Z_OK ? NSP_OK : NSP_ERR_NO_MEMORY;
}

static nsp_status gzip_step(void *state, nsp_codec_buffers *buffers)
{
    gzip_state *const gzip = state;
    gzip->stream.next_in = (const Bytef *)buffers->in;
    gzip->stream.avail_in = (uInt)buffers->in_left;
    gzip->stream.next_out = (Bytef *)buffers->out;
    gzip->stream.avail_out = (uInt)buffers->out_left;
    const int result = gzip->inflate(&gzip->stream, Z_NO_FLUSH);
    move_on(buffers, gzip->stream.avail_in, gzip->stream.avail_out);
    return outcome(result == Z_OK || result == Z_BUF_ERROR, result == Z_STREAM_END,
                   result == Z_MEM_ERROR);
}

static void gzip_end(void *state)
{
    gzip_state *const gzip = state;
    (void)gzip->inflateEnd(&gzip->stream);
}

static const nsp_codec gzip_codec = {
    .name = "gzip",
    .state_size = sizeof(gzip_state),
    .library = {"libz.so.1", "zlib1g", GZIP_FUNCTIONS(NSP_FUNCTION_NAME)},
    .begin_member = gzip_begin,
    .step = gzip_step,
    .end_member = gzip_end,
};

/* ---- bzip2 ----------------------------------------------------------------------------------- */

#define BZIP2_FUNCTIONS(X) X(BZ2_bzDecompressInit) X(BZ2_bzDecompress) X(BZ2_bzDecompressEnd)

typedef struct {
    BZIP2_FUNCTIONS(NSP_FUNCTION_POINTER)
    bz_stream stream;
} bzip2_state;

static void *bzip2_allocate(void *heap, int count, int size)
{
    return nsp_allocate(heap, (size_t)count, (size_t)size);
}

static nsp_status bzip2_begin(void *state, nsp_heap *heap)
{
    bzip2_state *const bzip2 = state;
    bzip2->stream = (bz_stream){.bzalloc = bzip2_allocate, .bzfree = release, .opaque = heap};
    return bzip2->BZ2_bzDecompressInit(&bzip2->stream, 0, 0) == BZ_OK ? NSP_OK : NSP_ERR_NO_MEMORY;
}

static nsp_status bzip2_step(void *state, nsp_codec_buffers *buffers)
{
    bzip2_state *const bzip2 = state;
    /* The library only reads its input, but does not declare it const. */
    memcpy(&bzip2->stream.next_in, &buffers->in, sizeof buffers->in);
    bzip2->stream.avail_in = (unsigned)buffers->in_left;
    bzip2->stream.next_out = buffers->out;
    bzip2->stream.avail_out = (unsigned)buffers->out_left;
    const int result = bzip2->BZ2_bzDecompress(&bzip2->stream);
    move_on(buffers, bzip2->stream.avail_in, bzip2->stream.avail_out);
    return outcome(result == BZ_OK, result == BZ_STREAM_END, result == BZ_MEM_ERROR);
}

static void bzip2_end(void *state)
{
    bzip2_state *const bzip2 = state;
    (void)bzip2->BZ2_bzDecompressEnd(&bzip2->stream);
}

static const nsp_codec bzip2_codec = {
    .name = "bzip2",
    .state_size = sizeof(bzip2_state),
    .library = {"libbz2.so.1", "libbz2-1.0", BZIP2_FUNCTIONS(NSP_FUNCTION_NAME)},
    .begin_member = bzip2_begin,
    .step = bzip2_step,
    .end_member = bzip2_end,
};

/* ---- xz -------------------------------------------------------------------------------------- */

#define XZ_FUNCTIONS(X) X(lzma_stream_decoder) X(lzma_code) X(lzma_end)

typedef struct {
    XZ_FUNCTIONS(NSP_FUNCTION_POINTER)
    lzma_allocator allocator;
    lzma_stream stream;
} xz_state;

static void *xz_allocate(void *heap, size_t count, size_t size)
{
    return nsp_allocate(heap, count, size);
}

static nsp_status xz_begin(void *state, nsp_heap *heap)
{
    xz_state *const xz = state;
    xz->allocator = (lzma_allocator){xz_allocate, release, heap};
    xz->stream = (lzma_stream){.allocator = &xz->allocator};
    return xz->lzma_stream_decoder(&xz->stream, UINT64_MAX, 0) == LZMA_OK ? NSP_OK
                                                                          : NSP_ERR_NO_MEMORY;
}

static nsp_status xz_step(void *state, nsp_codec_buffers *buffers)
{
    xz_state *const xz = state;
    xz->stream.next_in = (const uint8_t *)buffers->in;
    xz->stream.avail_in = buffers->in_left;
    xz->stream.next_out = (uint8_t *)buffers->out;
    xz->stream.avail_out = buffers->out_left;
    const lzma_ret result = xz->lzma_code(&xz->stream, LZMA_RUN);
    move_on(buffers, xz->stream.avail_in, xz->stream.avail_out);
    return outcome(result == LZMA_OK || result == LZMA_BUF_ERROR, result == LZMA_STREAM_END,
                   result == LZMA_MEM_ERROR);
}

static void xz_end(void *state)
{
    xz_state *const xz = state;
    xz->lzma_end(&xz->stream);
}

static const nsp_codec xz_codec = {
    .name = "xz",
    .state_size = sizeof(xz_state),
    .library = {"liblzma.so.5", "liblzma5", XZ_FUNCTIONS(NSP_FUNCTION_NAME)},
    .begin_member = xz_begin,
    .step = xz_step,
    .end_member = xz_end,
};

/* ---- zstd ------------------------------------------------------------------------------------ */

#define ZSTD_FUNCTIONS(X)                                                                          \
    X(ZSTD_createDCtx_advanced)                                                                    \
    X(ZSTD_DCtx_setParameter) X(ZSTD_decompressStream) X(ZSTD_getErrorCode) X(ZSTD_freeDCtx)

typedef struct {
    ZSTD_FUNCTIONS(NSP_FUNCTION_POINTER)
    ZSTD_DCtx *context;
} zstd_state;

static void *zstd_allocate(void *heap, size_t size)
{
    return nsp_allocate(heap, size, 1);
}

static nsp_status zstd_begin(void *state, nsp_heap *heap)
{
    zstd_state *const zstd = state;
    zstd->context = zstd->ZSTD_createDCtx_advanced((ZSTD_customMem){zstd_allocate, release, heap});
    if (!zstd->context)
        return NSP_ERR_NO_MEMORY;
    /* Large dumps are made with --long. The heap's limit bounds the memory instead. */
    (void)zstd->ZSTD_DCtx_setParameter(zstd->context, ZSTD_d_windowLogMax, ZSTD_WINDOWLOG_MAX);
    return NSP_OK;
}

static nsp_status zstd_step(void *state, nsp_codec_buffers *buffers)
{
    zstd_state *const zstd = state;
    ZSTD_inBuffer in = {buffers->in, buffers->in_left, 0};
    ZSTD_outBuffer out = {buffers->out, buffers->out_left, 0};
    const size_t result = zstd->ZSTD_decompressStream(zstd->context, &out, &in);
    const ZSTD_ErrorCode error = zstd->ZSTD_getErrorCode(result);
    move_on(buffers, in.size - in.pos, out.size - out.pos);
    return outcome(result != 0 && error == ZSTD_error_no_error, result == 0,
                   error == ZSTD_error_memory_allocation);
}

static void zstd_end(void *state)
{
    zstd_state *const zstd = state;
    (void)zstd->ZSTD_freeDCtx(zstd->context);
}

static const nsp_codec zstd_codec = {
    .name = "zstd",
    .state_size = sizeof(zstd_state),
    .library = {"libzstd.so.1", "libzstd1", ZSTD_FUNCTIONS(NSP_FUNCTION_NAME)},
    .begin_member = zstd_begin,
    .step = zstd_step,
    .end_member = zstd_end,
};

const nsp_codec *nsp_codec_of(nsp_text head)
{
    static const struct {
        const char *magic;
        const nsp_codec *codec;
    } signatures[] = {
        {"\x1F\x8B", &gzip_codec},         {"BZh", &bzip2_codec},
        {"\3757zXZ", &xz_codec},           {"\x28\xB5\x2F\xFD", &zstd_codec},
        {"\x50\x2A\x4D\x18", &zstd_codec}, /* a frame to skip, as pzstd starts with */
    };
    for (size_t i = 0; i < NSP_COUNT_OF(signatures); i++)
        if (nsp_text_starts_with(head, nsp_text_of(signatures[i].magic)))
            return signatures[i].codec;
    return NULL;
}
