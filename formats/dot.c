#include "formats/dot.h"

#include "base/utf8.h"

/* In bytes. Graphviz refuses a string of more than 16 KiB, and an escape takes up to five. */
enum { WRAP_WIDTH = 72, WIDEST_LINE = 110, LONGEST_LABEL = 2000 };

static void add_escaped(nsp_buffer *out, char byte)
{
    if (byte == '"' || byte == '\\')
        nsp_buffer_add_byte(out, '\\');
    if (byte == '&')
        nsp_buffer_add_string(out, "&amp;");
    else if ((unsigned char)byte < ' ' || byte == '\x7F')
        nsp_buffer_add_string(out, "\uFFFD");
    else
        nsp_buffer_add_byte(out, byte);
}

void nsp_dot_label(nsp_buffer *out, nsp_text text)
{
    size_t width = 0;
    size_t breaks = 0;
    nsp_buffer_add_byte(out, '"');
    for (size_t at = 0; at < text.length; at++) {
        const char byte = text.bytes[at];
        if (at >= LONGEST_LABEL && !nsp_utf8_is_continuation(byte)) {
            nsp_buffer_add_string(out, "\u2026");
            break;
        }
        const bool is_gap = byte == '\n' || (byte == ' ' && width >= WRAP_WIDTH);
        if (is_gap || (width >= WIDEST_LINE && !nsp_utf8_is_continuation(byte))) {
            nsp_buffer_add_string(out, "\\l");
            width = 0;
            breaks++;
        }
        if (!is_gap) {
            add_escaped(out, byte);
            width++;
        }
    }
    nsp_buffer_add_string(out, breaks > 0 && width > 0 ? "\\l\"" : "\"");
}
