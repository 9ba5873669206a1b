#include "cli/query_text.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <stdlib.h>
#include <unistd.h>

enum { FIRST_CAPACITY = 1 << 12 };

static outcome read_all(stream *in, const char *name, query_text *text)
{
    for (size_t capacity = text->length, got = 1; got > 0; text->length += got) {
        if (text->length >= LONGEST_QUERY)
            return fail(LIMIT_HIT, "%s: a query must be under %d MiB", name, LONGEST_QUERY >> 20);
        if (text->length == capacity) {
            capacity = capacity ? 2 * capacity : FIRST_CAPACITY;
            char *const grown = realloc(text->bytes, capacity);
            if (!grown)
                return out_of_memory();
            text->bytes = grown;
        }
        if (stream_read(in, text->bytes + text->length, capacity - text->length, &got) != NSP_OK)
            return input_failed(name, in->failure ? in->failure : EINTR);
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

bool is_wide_text(const query_text *text)
{
    return wide_encoding(text) != NULL;
}

static bool open_converter(const char *encoding, iconv_t *converter)
{
    *converter = iconv_open("UTF-8", encoding);
    return (intptr_t)*converter != -1;
}

bool is_encoding(const char *name)
{
    iconv_t converter = NULL;
    return *name && open_converter(name, &converter) && iconv_close(converter) == 0;
}

/* Returns 0 or an errno. If that is EILSEQ or EINVAL, `*good` bytes come before the fault. */
static int convert(const char *encoding, query_text *text, size_t *good)
{
    iconv_t converter = NULL;
    if (!open_converter(encoding, &converter))
        return ENOTSUP;
    const size_t capacity = 4 * text->length + 1; /* each byte may become a whole character */
    char *const converted = malloc(capacity);
    char *in = text->bytes;
    char *out = converted;
    size_t unread = text->length;
    size_t room = capacity;
    /* The second call lets go of a letter that was kept back in case an accent followed. */
    const bool done = converted && iconv(converter, &in, &unread, &out, &room) != (size_t)-1 &&
                      iconv(converter, NULL, NULL, &out, &room) != (size_t)-1;
    const int failure = done ? 0 : errno;
    iconv_close(converter);
    *good = text->length - unread;
    free(done ? text->bytes : converted);
    if (done)
        *text = (query_text){converted, capacity - room};
    return failure;
}

void drop_byte_order_mark(query_text *text)
{
    static const char mark[] = {'\xEF', '\xBB', '\xBF'};
    if (text->length >= sizeof mark && memcmp(text->bytes, mark, sizeof mark) == 0) {
        text->length -= sizeof mark;
        memmove(text->bytes, text->bytes + sizeof mark, text->length);
    }
}

static outcome decode(const char *name, const char *fallback, query_text *text)
{
    size_t good = 0;
    const char *encoding = wide_encoding(text);
    /* A query need not share the data's encoding, and valid UTF-8 is never an accident. */
    if (!encoding && fallback && convert("UTF-8", text, &good) != 0)
        encoding = fallback;
    const int failure = encoding ? convert(encoding, text, &good) : 0;
    if (failure == EILSEQ || failure == EINVAL)
        return fail(BAD_INPUT, "%s is not valid %s at byte %zu", name, encoding, good + 1);
    if (failure)
        return fail(SYSTEM_FAILED, "cannot convert from %s: %s", encoding, strerror(failure));
    drop_byte_order_mark(text);
    return DONE;
}

outcome read_rest_of_text(stream *in, const char *name, const char *encoding, query_text *text)
{
    TRY(read_all(in, name, text));
    return decode(name, encoding, text);
}

outcome read_query_text(const char *file, const char *encoding, query_text *text)
{
    const bool piped = is_standard_input(file);
    const char *const name = input_name(file);
    stream in = {.descriptor = piped ? STDIN_FILENO : open(file, O_RDONLY)};
    if (in.descriptor < 0)
        return input_failed(name, errno);
    const outcome result = read_rest_of_text(&in, name, encoding, text);
    if (!piped)
        close(in.descriptor);
    return result;
}
