/* A compressed stream, read as what it holds. */
#ifndef NSP_FORMATS_DECOMPRESS_H
#define NSP_FORMATS_DECOMPRESS_H

#include "formats/codec.h"
#include "formats/window.h"

typedef struct {
    nsp_window *input;
    const nsp_codec *codec;
    void *state;
    bool in_member;
} nsp_decompressor;

/** Free the decompressor even if this fails. */
nsp_status nsp_decompressor_open(nsp_decompressor *decompressor, const nsp_codec *codec,
                                 nsp_window *input);

/** An nsp_read_fn. An archive that is damaged or cut short gives NSP_ERR_SYNTAX. */
nsp_status nsp_decompressor_read(void *user, char *buffer, size_t capacity, size_t *length);

/** Accepts a zeroed one. */
void nsp_decompressor_free(nsp_decompressor *decompressor);

#endif
