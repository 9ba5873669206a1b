#include "base/error.h"

#include <stdio.h>

#include "base/text.h"
#include "base/utf8.h"

/* The characters that an excerpt shows on each side of the fault. */
enum { SHOWN_BEFORE = 70, SHOWN_AFTER = 40 };

/* A string of fixed capacity, which drops what does not fit. */
typedef struct {
    char *bytes;
    size_t length, capacity;
} field;

static void put(field *out, nsp_text text)
{
    if (text.length < out->capacity - out->length) {
        memcpy(out->bytes + out->length, text.bytes, text.length);
        out->length += text.length;
    }
    out->bytes[out->length] = '\0';
}

/* Close enough to place a caret: combining marks take no cell, East Asian scripts and emoji two. */
static size_t cells_of(uint32_t c)
{
    if (c >= 0x300 && c <= 0x36F)
        return 0;
    const bool wide = (c >= 0x1100 && c <= 0x115F) || (c >= 0x2E80 && c <= 0xA4CF) ||
                      (c >= 0xAC00 && c <= 0xD7A3) || (c >= 0xF900 && c <= 0xFAFF) ||
                      (c >= 0xFF00 && c <= 0xFF60) || (c >= 0x1F300 && c <= 0x1FAFF) ||
                      (c >= 0x20000 && c <= 0x3FFFD);
    return wide ? 2 : 1;
}

/* Appends `text` made safe for a terminal, and returns the cells that it takes. */
static size_t put_printable(field *out, nsp_text text)
{
    size_t cells = 0;
    out->bytes[out->length] = '\0';
    for (size_t at = 0; at < text.length;) {
        uint32_t c = 0;
        const size_t length = nsp_utf8_decode(text.bytes + at, text.length - at, &c);
        if (length > 0 && !nsp_is_control(c))
            put(out, nsp_text_slice(text, at, at + length));
        else
            put(out, c == '\t' || c == '\n' ? NSP_TEXT(" ") : NSP_TEXT("\xEF\xBF\xBD"));
        cells += cells_of(c);
        at += nsp_max(length, 1);
    }
    return cells;
}

static bool ends_line(nsp_text text, size_t at)
{
    return at == text.length || text.bytes[at] == '\n' || text.bytes[at] == '\r';
}

static void write_excerpt(field *out, const nsp_place *place)
{
    const nsp_text text = place->text;
    size_t start = place->offset;
    for (size_t shown = 0; start > 0 && shown < SHOWN_BEFORE;)
        shown += !nsp_utf8_is_continuation(text.bytes[--start]);
    size_t end = place->offset;
    for (size_t shown = 0; !ends_line(text, end); end++)
        if (!nsp_utf8_is_continuation(text.bytes[end]) && ++shown > SHOWN_AFTER)
            break;

    size_t cells = 0;
    if (start > 0 || place->columns_before > 0)
        cells += put_printable(out, NSP_TEXT("..."));
    cells += put_printable(out, nsp_text_slice(text, start, place->offset));
    put_printable(out, nsp_text_slice(text, place->offset, end));
    put(out, ends_line(text, end) ? NSP_TEXT("\n") : NSP_TEXT("...\n"));
    for (size_t i = 0; i < nsp_min(cells, out->capacity); i++)
        put(out, NSP_TEXT(" "));
    put(out, NSP_TEXT("^"));
}

nsp_place nsp_place_in(const char *source, nsp_text document, size_t offset)
{
    nsp_place place = {.source = source, .line = 1};
    size_t start = 0;
    for (size_t at = 0; at < offset; at++) {
        const bool before_lf = at + 1 < document.length && document.bytes[at + 1] == '\n';
        if (document.bytes[at] == '\n' || (document.bytes[at] == '\r' && !before_lf)) {
            place.line++;
            start = at + 1;
        }
    }
    place.text = document.bytes ? nsp_text_slice(document, start, document.length) : NSP_TEXT("");
    place.offset = offset - start;
    return place;
}

void nsp_error_set(nsp_error *error, nsp_status status, const nsp_place *place, const char *format,
                   va_list arguments)
{
    char raw[sizeof error->message];
    if (vsnprintf(raw, sizeof raw, format, arguments) < 0)
        raw[0] = '\0';
    nsp_error_clear(error);
    error->status = status;
    put_printable(&(field){error->message, 0, sizeof error->message}, nsp_text_of(raw));
    if (!place)
        return;
    put_printable(&(field){error->source, 0, sizeof error->source}, nsp_text_of(place->source));
    error->line = place->line;
    if (place->text.bytes) {
        error->column = place->columns_before + 1 +
                        nsp_utf8_count(nsp_text_slice(place->text, 0, place->offset));
        write_excerpt(&(field){error->excerpt, 0, sizeof error->excerpt}, place);
    }
}

bool nsp_error_add_line(nsp_error *error, nsp_text line, size_t spare)
{
    field out = {error->excerpt, strlen(error->excerpt), sizeof error->excerpt};
    if (1 + line.length + spare >= out.capacity - out.length)
        return false;
    put(&out, out.length > 0 ? NSP_TEXT("\n") : NSP_TEXT(""));
    put_printable(&out, line);
    return true;
}

void nsp_error_clear(nsp_error *error)
{
    error->status = NSP_OK;
    error->line = error->column = 0;
    error->source[0] = error->message[0] = error->excerpt[0] = '\0';
}

const char *nsp_status_string(nsp_status status)
{
    switch (status) {
    case NSP_OK:
        return "no error";
    case NSP_ROW:
        return "a row is ready";
    case NSP_DONE:
        return "no more rows";
    case NSP_ERR_SYNTAX:
        return "syntax error";
    case NSP_ERR_NOT_FOUND:
        return "not found";
    case NSP_ERR_UNSUPPORTED:
        return "not supported";
    case NSP_ERR_MISUSE:
        return "the call breaks its contract";
    case NSP_ERR_LIMIT:
        return "a limit was hit";
    case NSP_ERR_CANCELLED:
        return "cancelled";
    case NSP_ERR_NO_MEMORY:
        return "out of memory";
    case NSP_ERR_IO:
        return "input or output failed";
    case NSP_ERR_DAMAGED:
        return "the store is damaged";
    case NSP_ERR_EXISTS:
        return "already exists";
    case NSP_ERR_REFUSED:
        return "the change was refused";
    }
    return "unknown status";
}

nsp_status nsp_error_status(const nsp_error *error)
{
    return error ? error->status : NSP_ERR_MISUSE;
}

const char *nsp_error_message(const nsp_error *error)
{
    return error && error->message[0] ? error->message : nsp_status_string(nsp_error_status(error));
}

const char *nsp_error_source(const nsp_error *error)
{
    return error ? error->source : "";
}

uint64_t nsp_error_line(const nsp_error *error)
{
    return error ? error->line : 0;
}

uint64_t nsp_error_column(const nsp_error *error)
{
    return error ? error->column : 0;
}

const char *nsp_error_excerpt(const nsp_error *error)
{
    return error ? error->excerpt : "";
}
