/* N-Quads, and so N-Triples; and RDF Patch, whose lines are theirs after a letter. */
#include "base/text.h"
#include "formats/term_syntax.h"
#include "formats/writer_class.h"

static nsp_status write_statement(nsp_buffer *out, const nsp_term *terms, size_t count)
{
    for (size_t i = 0; i < count && terms[i].kind != NSP_UNBOUND; i++) {
        nsp_format_term(out, &terms[i]);
        nsp_buffer_add_byte(out, ' ');
    }
    nsp_buffer_add_string(out, ".\n");
    return NSP_OK;
}

static nsp_status write_row(nsp_writer *writer, const nsp_term *row)
{
    return write_statement(&writer->out, row, writer->settings.column_count);
}

static nsp_status write_change(nsp_writer *writer, const nsp_term *row)
{
    const bool is_added = nsp_text_equal(row[0].value, NSP_TEXT("added"));
    nsp_buffer_add_string(&writer->out, is_added ? "A " : "D ");
    return write_statement(&writer->out, row + 1, writer->settings.column_count - 1);
}

const nsp_writer_class nsp_nquads_writer = {.row = write_row};
const nsp_writer_class nsp_patch_writer = {.row = write_change};
