/* Text as people save it: compressed, or in another encoding. Results must be under 1 MiB. */
#ifndef TESTS_SUPPORT_SAVING_H
#define TESTS_SUPPORT_SAVING_H

#include "base/buffer.h"
#include "tests/support/test.h"

typedef enum { GZIP_METHOD, BZIP2_METHOD, XZ_METHOD, ZSTD_METHOD, PACKING_METHODS } packing;

/** Appends `text` as one member of an archive. */
void pack(nsp_task *task, packing method, nsp_buffer *out, nsp_text text);

/** Appends `text`, which is UTF-8, in `encoding`. */
void convert(nsp_buffer *out, const char *encoding, const char *text);

#endif
