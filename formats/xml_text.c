#include "formats/xml_text.h"

#include "base/text.h"

/* A parser would turn a bare CR into LF. */
static const char *const references['>' + 1] = {
    ['\r'] = "&#13;", ['"'] = "&quot;", ['&'] = "&amp;", ['<'] = "&lt;", ['>'] = "&gt;",
};

/* The other C0 controls, U+FFFE and U+FFFF. */
static bool starts_forbidden(nsp_text text, size_t at)
{
    const unsigned char *const c = (const unsigned char *)text.bytes + at;
    if (c[0] < ' ')
        return c[0] != '\t' && c[0] != '\n';
    return c[0] == 0xEF && text.length - at > 2 && c[1] == 0xBF && c[2] >= 0xBE;
}

bool nsp_xml_add_text(nsp_buffer *out, nsp_text text)
{
    size_t start = 0;
    for (size_t at = 0; at < text.length; at++) {
        const unsigned char c = (unsigned char)text.bytes[at];
        if (c < NSP_COUNT_OF(references) && references[c]) {
            nsp_buffer_add(out, nsp_text_slice(text, start, at));
            nsp_buffer_add_string(out, references[c]);
            start = at + 1;
        } else if (starts_forbidden(text, at)) {
            return false;
        }
    }
    nsp_buffer_add(out, nsp_text_slice(text, start, text.length));
    return true;
}
