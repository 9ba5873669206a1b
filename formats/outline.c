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

static void write_line(const nsp_outline_entry *entry, nsp_text text, nsp_buffer *out)
{
    for (size_t i = 0; i < entry->depth; i++)
        nsp_buffer_add_string(out, "  ");
    if (entry->kind == NSP_OUTLINE_TRANSITION)
        nsp_buffer_format(out, "%" PRIu32 " -> %" PRIu32 "  ", entry->from, entry->to);
    nsp_buffer_add(out, entry->kind == NSP_OUTLINE_OR ? NSP_TEXT("or") : text);
    if (entry->kind == NSP_OUTLINE_AUTOMATON)
        nsp_buffer_format(out, ": start %" PRIu32 ", accept %" PRIu32, entry->from, entry->to);
    if (entry->is_estimated || entry->is_measured) {
        nsp_buffer_add_string(out, "  (");
        nsp_outline_write_figures(entry, out);
        nsp_buffer_add_byte(out, ')');
    }
    nsp_buffer_add_byte(out, '\n');
}

nsp_status nsp_outline_write_text(const nsp_outline *outline, nsp_buffer *out)
{
    for (size_t i = 0; i < outline->entries.count; i++) {
        const nsp_outline_entry *const entry = &outline->entries.items[i];
        if (entry->kind == NSP_OUTLINE_HEADING && i > 0)
            nsp_buffer_add_byte(out, '\n');
        write_line(entry, nsp_outline_text(outline, i), out);
    }
    return out->status;
}
