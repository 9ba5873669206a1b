/* The compression libraries, behind one interface. */
#ifndef NSP_FORMATS_CODEC_H
#define NSP_FORMATS_CODEC_H

#include "formats/library.h"

/** A step moves both positions past what it has used and made. Both sizes fit in 32 bits. */
typedef struct {
    const char *in;
    size_t in_left;
    char *out;
    size_t out_left;
} nsp_codec_buffers;

/** A member is one compressed stream; an archive is any number of them. */
typedef struct {
    const char *name;
    size_t state_size; /* the state starts zeroed, and with the library's function pointers */
    nsp_library library;
    nsp_status (*begin_member)(void *state, nsp_heap *heap);
    /* NSP_OK, NSP_DONE at the member's end, NSP_ERR_SYNTAX if it is damaged, or NO_MEMORY. */
    nsp_status (*step)(void *state, nsp_codec_buffers *buffers);
    void (*end_member)(void *state);
} nsp_codec;

/** The codec of an archive that starts with `head`, or NULL. */
const nsp_codec *nsp_codec_of(nsp_text head);

#endif
