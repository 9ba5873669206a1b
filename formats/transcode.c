#include "formats/transcode.h"

#include <errno.h>

#include "base/text.h"
#include "formats/sniff.h"

static size_t unit_of(nsp_text encoding)
{
    static const struct {
        const char *start;
        size_t unit;
    } wide[] = {{"UTF-16", 2}, {"UTF16", 2}, {"UTF-32", 4}, {"UTF32", 4}};
    for (size_t i = 0; i < NSP_COUNT_OF(wide); i++)
        if (nsp_text_starts_with_ignoring_case(encoding, nsp_text_of(wide[i].start)))
            return wide[i].unit;
    return 1;
}

static bool is_utf8(nsp_text encoding)
{
    return encoding.length == 0 || nsp_text_equal_ignoring_case(encoding, NSP_TEXT("UTF-8")) ||
           nsp_text_equal_ignoring_case(encoding, NSP_TEXT("UTF8"));
}

static nsp_text encoding_shown(nsp_text head)
{
    const nsp_text wide = nsp_sniff_wide_encoding(head);
    if (wide.length > 0)
        return wide;
    /* A declaration that can be read byte by byte is wrong if it claims wide characters. */
    const nsp_text declared = nsp_sniff_declared_encoding(head);
    return unit_of(declared) == 1 ? declared : NSP_TEXT("");
}

static bool open_converter(nsp_transcoder *transcoder, nsp_text name)
{
    errno = EINVAL;
    /* After a slash, iconv takes options that would drop bad bytes in silence. */
    if (name.length >= sizeof transcoder->encoding || memchr(name.bytes, '/', name.length))
        return false;
    memcpy(transcoder->encoding, name.bytes, name.length);
    transcoder->converter = iconv_open("UTF-8", transcoder->encoding);
    return (intptr_t)transcoder->converter != -1;
}

nsp_status nsp_transcoder_open(nsp_transcoder *transcoder, const char *encoding, nsp_window *input)
{
    const nsp_text name = encoding ? nsp_text_of(encoding) : encoding_shown(nsp_window_text(input));
    *transcoder = (nsp_transcoder){.unit = unit_of(name)};
    if (is_utf8(name))
        return NSP_OK;
    if (open_converter(transcoder, name)) {
        transcoder->input = input;
        return NSP_OK;
    }
    if (errno == ENOMEM)
        return NSP_ERR_NO_MEMORY;
    const nsp_status status = encoding ? NSP_ERR_MISUSE : NSP_ERR_UNSUPPORTED;
    return nsp_fail_at(
        input->task, status, &(nsp_place){.source = input->source},
        "the encoding '%.*s' is unknown; `iconv -l` lists those that --encoding takes",
        NSP_QUOTED(name));
}

/* Converts what is in view, and returns iconv's reason for stopping early, or 0. */
static int convert(nsp_transcoder *transcoder, char **out, size_t *room)
{
    nsp_window *const input = transcoder->input;
    size_t left = nsp_window_text(input).length;
    char *in = input->buffer.bytes + (input->buffer.length - left);
    /* At the very end, some encodings still hold a letter that waits for its accent. */
    const size_t result = left == 0 && input->ended
                              ? iconv(transcoder->converter, NULL, NULL, out, room)
                              : iconv(transcoder->converter, &in, &left, out, room);
    input->at = in;
    return result == (size_t)-1 ? errno : 0;
}

nsp_status nsp_transcoder_read(void *user, char *buffer, size_t capacity, size_t *length)
{
    nsp_transcoder *const transcoder = user;
    nsp_window *const input = transcoder->input;
    for (;;) {
        const bool is_drained = input->at == input->end && input->ended;
        char *out = buffer;
        size_t room = capacity;
        const int fault = convert(transcoder, &out, &room);
        *length = capacity - room;
        if (*length > 0 || is_drained)
            return NSP_OK;
        if (fault != 0 && (fault != EINVAL || input->ended))
            break;
        NSP_TRY(nsp_window_fill(input));
    }
    input->at += nsp_min(transcoder->unit, nsp_window_text(input).length);
    buffer[0] = '\xFF';
    *length = 1;
    return NSP_OK;
}

void nsp_transcoder_free(nsp_transcoder *transcoder)
{
    if (transcoder->input)
        (void)iconv_close(transcoder->converter);
}
