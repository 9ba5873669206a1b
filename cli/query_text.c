#include "cli/query_text.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/streams.h"

enum { FIRST_CAPACITY = 1 << 12, SIZE_LIMIT = 1 << 28 };

static outcome read_all(stream *in, const char *name, query_text *text)
{
    for (size_t capacity = 0, got = 1; got > 0; text->length += got) {
        if (text->length == SIZE_LIMIT)
            return fail(LIMIT_HIT, "%s: a query must be under %d MiB", name, SIZE_LIMIT >> 20);
        if (text->length == capacity) {
            capacity = capacity ? 2 * capacity : FIRST_CAPACITY;
            char *const grown = realloc(text->bytes, capacity);
            if (!grown)
                return out_of_memory();
            text->bytes = grown;
        }
        if (stream_read(in, text->bytes + text->length, capacity - text->length, &got) != NSP_OK)
            return input_failed(name, in->failure);
    }
    return DONE;
}

/* A query starts with a byte-order mark or with ASCII, so its first bytes give its encoding away.
 * NULL stands for UTF-8. */
static const char *wide_encoding(const query_text *text)
{
    const unsigned char *const b = (const unsigned char *)text->bytes;
    if (text->length >= 4 && !b[0] && !b[1] && b[3])
        return "UTF-32BE";
    if (text->length >= 4 && b[0] && !b[2] && !b[3])
        return "UTF-32LE";
    if (text->length >= 2 && ((b[0] == 0xFE && b[1] == 0xFF) || (!b[0] && b[1])))
        return "UTF-16BE";
    if (text->length >= 2 && ((b[0] == 0xFF && b[1] == 0xFE) || (b[0] && !b[1])))
        return "UTF-16LE";
    return NULL;
}

static outcome convert(const char *name, const char *encoding, query_text *text)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return fail(SYSTEM_FAILED, "cannot convert from %s: %s", encoding, strerror(errno));
    const size_t capacity = text->length / 2 * 3; /* two bytes become at most three */
    char *const converted = malloc(capacity);
    char *in = text->bytes;
    char *out = converted;
    size_t unread = text->length;
    size_t room = capacity;
    outcome result = DONE;
    if (!converted)
        result = out_of_memory();
    else if (iconv(converter, &in, &unread, &out, &room) == (size_t)-1)
        result = fail(BAD_INPUT, "%s starts as %s, but is not valid at byte %zu", name, encoding,
                      text->length - unread + 1);
    iconv_close(converter);
    free(text->bytes);
    *text = (query_text){converted, capacity - room};
    return result;
}

static outcome decode(const char *name, query_text *text)
{
    static const char mark[] = {'\xEF', '\xBB', '\xBF'};
    const char *const encoding = wide_encoding(text);
    if (encoding)
        TRY(convert(name, encoding, text));
    if (text->length >= sizeof mark && memcmp(text->bytes, mark, sizeof mark) == 0) {
        text->length -= sizeof mark;
        memmove(text->bytes, text->bytes + sizeof mark, text->length);
    }
    return DONE;
}

outcome read_query_text(const char *file, query_text *text)
{
    const bool piped = is_standard_input(file);
    const char *const name = input_name(file);
    stream in = {.descriptor = piped ? STDIN_FILENO : open(file, O_RDONLY)};
    if (in.descriptor < 0)
        return input_failed(name, errno);
    const outcome result = read_all(&in, name, text);
    if (!piped)
        close(in.descriptor);
    return result == DONE ? decode(name, text) : result;
}
