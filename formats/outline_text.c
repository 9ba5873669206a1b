/* An outline as indented text. */
#include <inttypes.h>

#include "base/text.h"
#include "formats/outline.h"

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
