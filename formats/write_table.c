/* A table for people. The first rows are held back to set the widths, and the rest stream. */
#include "base/text.h"
#include "formats/term_syntax.h"
#include "formats/width.h"
#include "formats/writer_class.h"

enum {
    SAMPLE_ROWS = 1000,
    SAMPLE_BYTES = 1024 * 1024,
    WIDEST_COLUMN = 100, /* a longer cell is shown whole, and pushes its neighbours aside */
    GAP = 2
};

typedef struct {
    size_t end, width;
} cell;

typedef struct {
    nsp_buffer texts; /* of the cells that are held */
    NSP_VECTOR(cell) cells;
    size_t *widths;
    bool has_header;
} table;

/* Makes a cell of the text that has been added since `start`. */
static nsp_status end_cell(table *held, size_t column, size_t start)
{
    NSP_TRY(held->texts.status);
    const size_t end = held->texts.length;
    const size_t width =
        nsp_display_width(nsp_text_slice(nsp_buffer_text(&held->texts), start, end));
    if (width <= WIDEST_COLUMN)
        held->widths[column] = nsp_max(held->widths[column], width);
    return NSP_PUSH(held->texts.heap, &held->cells, (cell){end, width});
}

static void add_repeated(nsp_buffer *out, char c, size_t count)
{
    while (count-- > 0)
        nsp_buffer_add_byte(out, c);
}

static void add_indented(nsp_buffer *out, nsp_text lines, size_t indent)
{
    for (const char *end = NULL; (end = memchr(lines.bytes, '\n', lines.length)) != NULL;) {
        const size_t length = (size_t)(end + 1 - lines.bytes);
        nsp_buffer_add(out, nsp_text_slice(lines, 0, length));
        add_repeated(out, ' ', indent);
        lines = nsp_text_slice(lines, length, lines.length);
    }
    nsp_buffer_add(out, lines);
}

/* Spaces are owed until some text follows them, so no line ends in any. */
static void add_line(nsp_writer *writer, size_t first_cell)
{
    table *const held = writer->state;
    size_t start = first_cell > 0 ? held->cells.items[first_cell - 1].end : 0;
    size_t owed = 0;
    size_t indent = 0;
    for (size_t i = 0; i < writer->settings.column_count; i++) {
        const cell next = held->cells.items[first_cell + i];
        if (next.end > start) {
            add_repeated(&writer->out, ' ', owed);
            add_indented(&writer->out,
                         nsp_text_slice(nsp_buffer_text(&held->texts), start, next.end), indent);
            owed = 0;
        }
        owed += GAP + held->widths[i] - nsp_min(next.width, held->widths[i]);
        indent += GAP + held->widths[i];
        start = next.end;
    }
    nsp_buffer_add_byte(&writer->out, '\n');
}

static void add_rule(nsp_writer *writer)
{
    const table *const held = writer->state;
    for (size_t i = 0; i < writer->settings.column_count; i++) {
        add_repeated(&writer->out, ' ', i > 0 ? GAP : 0);
        add_repeated(&writer->out, '-', held->widths[i]);
    }
    nsp_buffer_add_byte(&writer->out, '\n');
}

static nsp_status write_held(nsp_writer *writer)
{
    table *const held = writer->state;
    for (size_t first = 0; first < held->cells.count; first += writer->settings.column_count) {
        add_line(writer, first);
        if (!held->has_header)
            add_rule(writer);
        held->has_header = true;
    }
    held->cells.count = 0;
    nsp_buffer_clear(&held->texts);
    return NSP_OK;
}

static nsp_status hold_header(nsp_writer *writer)
{
    table *const held = writer->state;
    held->texts.heap = writer->task->heap;
    held->widths =
        nsp_allocate_zeroed(writer->task->heap, writer->settings.column_count, sizeof(size_t));
    if (!held->widths)
        return NSP_ERR_NO_MEMORY;
    for (size_t i = 0; i < writer->settings.column_count; i++) {
        const size_t start = held->texts.length;
        nsp_buffer_add_byte(&held->texts, '?');
        nsp_buffer_add(&held->texts, writer->settings.columns[i]);
        NSP_TRY(end_cell(held, i, start));
    }
    return NSP_OK;
}

static nsp_status write_row(nsp_writer *writer, const nsp_term *row)
{
    table *const held = writer->state;
    if (writer->settings.column_count == 0)
        nsp_buffer_add_string(&writer->out, "(a row with no variables)\n");
    for (size_t i = 0; i < writer->settings.column_count; i++) {
        const size_t start = held->texts.length;
        if (writer->settings.ends_with_lines && i + 1 == writer->settings.column_count)
            nsp_buffer_add(&held->texts, row[i].value);
        else
            nsp_format_term_short(&held->texts, &row[i], writer->settings.prefixes);
        NSP_TRY(end_cell(held, i, start));
    }
    const bool is_sampling =
        !held->has_header && writer->rows < SAMPLE_ROWS && held->texts.length < SAMPLE_BYTES;
    return is_sampling ? NSP_OK : write_held(writer);
}

static void release(nsp_writer *writer)
{
    table *const held = writer->state;
    nsp_buffer_free(&held->texts);
    NSP_VECTOR_FREE(&held->cells);
    nsp_release(held->widths);
}

const nsp_writer_class nsp_table_writer = {
    .state_size = sizeof(table),
    .begin = hold_header,
    .row = write_row,
    .end = write_held,
    .release = release,
    .booleans = {"false\n", "true\n"},
};
