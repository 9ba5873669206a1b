/* N-Quads, and so N-Triples. */
#include "formats/term_syntax.h"
#include "formats/writer_class.h"

static nsp_status write_row(nsp_writer *writer, const nsp_term *row)
{
    for (size_t i = 0; i < writer->settings.column_count && row[i].kind != NSP_UNBOUND; i++) {
        nsp_format_term(&writer->out, &row[i]);
        nsp_buffer_add_byte(&writer->out, ' ');
    }
    nsp_buffer_add_string(&writer->out, ".\n");
    return NSP_OK;
}

const nsp_writer_class nsp_nquads_writer = {.row = write_row};
