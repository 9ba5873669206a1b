#include "formats/width.h"

#include <utf8proc.h>

#include "base/utf8.h"

size_t nsp_display_width(nsp_text text)
{
    size_t widest = 0;
    for (size_t at = 0, width = 0; at < text.length;) {
        uint32_t c = 0;
        at += nsp_max(nsp_utf8_decode(text.bytes + at, text.length - at, &c), 1);
        width += c < 0x80 ? 1 : (size_t)utf8proc_charwidth((utf8proc_int32_t)c);
        width = c == '\n' ? 0 : width;
        widest = nsp_max(widest, width);
    }
    return widest;
}
