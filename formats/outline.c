#include "formats/outline.h"

#include <inttypes.h>

#include "base/text.h"

void nsp_outline_add(nsp_outline *outline, nsp_outline_entry entry)
{
    entry.text_start = outline->text.length;
    if (NSP_PUSH(outline->text.heap, &outline->entries, entry) != NSP_OK)
        outline->text.status = NSP_ERR_NO_MEMORY;
}

nsp_text nsp_outline_text(const nsp_outline *outline, size_t index)
{
    const nsp_outline_entry *const entry = &outline->entries.items[index];
    const size_t end =
        index + 1 < outline->entries.count ? entry[1].text_start : outline->text.length;
    return end > entry->text_start
               ? (nsp_text){outline->text.bytes + entry->text_start, end - entry->text_start}
               : NSP_TEXT("");
}

void nsp_outline_free(nsp_outline *outline)
{
    nsp_buffer_free(&outline->text);
    NSP_VECTOR_FREE(&outline->entries);
}

void nsp_format_milliseconds(nsp_buffer *out, double seconds)
{
    const uint64_t microseconds = seconds > 0 ? (uint64_t)(seconds * 1e6) : 0;
    nsp_buffer_format(out, "%" PRIu64 ".%03" PRIu64 " ms", microseconds / 1000,
                      microseconds % 1000);
}

void nsp_outline_write_figures(const nsp_outline_entry *stage, nsp_buffer *out)
{
    if (stage->is_estimated)
        nsp_buffer_format(out, "rows: about %.0f", stage->expected_rows);
    if (!stage->is_measured)
        return;
    nsp_buffer_add_string(out, stage->is_estimated ? "; " : "");
    if (stage->starts == 0) {
        nsp_buffer_add_string(out, "never run");
        return;
    }
    nsp_buffer_format(out, "actual: %" PRIu64 " in ", stage->rows);
    nsp_format_milliseconds(out, stage->seconds);
}
