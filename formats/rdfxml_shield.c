#include "formats/rdfxml_shield.h"

#include "base/text.h"

/* U+FDD0, which Unicode sets aside for a program's own use. */
#define MARK "\xEF\xB7\x90"

/* The letter after a mark gives the place in this table: 'a' for the first. */
static const struct {
    const char *plain, *in_markup;
} originals[] = {
    {MARK, MARK},    {" ", " "}, {"\t", "&#x9;"}, {"\n", "&#xA;"},
    {"\r", "&#xD;"}, {"/", "/"}, {"?", "?"},      {".", "."},
};

static bool starts_at(nsp_text text, size_t at, nsp_text start)
{
    return nsp_text_starts_with(nsp_text_slice(text, at, text.length), start);
}

void nsp_shield(nsp_buffer *out, nsp_text text, const char *hidden)
{
    size_t start = 0;
    for (size_t at = 0; at < text.length; at++) {
        const char c = text.bytes[at];
        if (c == MARK[0] ? !starts_at(text, at, NSP_TEXT(MARK)) : !*hidden || !strchr(hidden, c))
            continue;
        size_t place = 0;
        while (originals[place].plain[0] != c)
            place++;
        nsp_buffer_add(out, nsp_text_slice(text, start, at));
        nsp_buffer_add_string(out, MARK);
        nsp_buffer_add_byte(out, (char)('a' + place));
        start = at + strlen(originals[place].plain);
    }
    nsp_buffer_add(out, nsp_text_slice(text, start, text.length));
}

nsp_text nsp_unshield(nsp_text text, bool is_markup, nsp_buffer *room)
{
    const nsp_text mark = NSP_TEXT(MARK);
    if (text.length == 0 || (!is_markup && !memchr(text.bytes, MARK[0], text.length)))
        return text;
    nsp_buffer_clear(room);
    bool in_comment = false;
    for (size_t at = 0; at < text.length;) {
        const nsp_text padded = in_comment ? NSP_TEXT(" -->") : NSP_TEXT("<!-- ");
        if (is_markup && starts_at(text, at, padded)) {
            nsp_buffer_add_string(room, in_comment ? "-->" : "<!--");
            at += padded.length;
            in_comment = !in_comment;
        } else if (text.length - at > mark.length && starts_at(text, at, mark)) {
            const size_t place =
                (size_t)(text.bytes[at + mark.length] - 'a') % NSP_COUNT_OF(originals);
            nsp_buffer_add_string(room,
                                  is_markup ? originals[place].in_markup : originals[place].plain);
            at += mark.length + 1;
        } else {
            nsp_buffer_add_byte(room, text.bytes[at++]);
        }
    }
    return nsp_buffer_text(room);
}
