/* Text in another encoding, read as UTF-8. */
#ifndef NSP_FORMATS_TRANSCODE_H
#define NSP_FORMATS_TRANSCODE_H

#include <iconv.h>

#include "formats/window.h"

typedef struct {
    nsp_window *input; /* NULL if there is nothing to convert */
    iconv_t converter;
    size_t unit; /* the bytes in a code unit */
    char encoding[64];
} nsp_transcoder;

/** Prepares to convert from `encoding`. If that is NULL, the text's start decides: a byte-order
 *  mark, the NULs of UTF-16 and UTF-32, or an XML declaration. Text in UTF-8 needs no transcoder.
 *  An unknown encoding gives NSP_ERR_MISUSE, or NSP_ERR_UNSUPPORTED if the text itself names it. */
nsp_status nsp_transcoder_open(nsp_transcoder *transcoder, const char *encoding, nsp_window *input);

/** An nsp_read_fn. What cannot be converted becomes a byte that is not UTF-8, so that whoever
 *  parses the text reports it with its line. */
nsp_status nsp_transcoder_read(void *user, char *buffer, size_t capacity, size_t *length);

/** Accepts a zeroed one. */
void nsp_transcoder_free(nsp_transcoder *transcoder);

#endif
