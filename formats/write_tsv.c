/* SPARQL 1.1 Query Results TSV. */
#include "formats/term_syntax.h"
#include "formats/writer_class.h"

static nsp_status write_header(nsp_writer *writer)
{
    for (size_t i = 0; i < writer->settings.column_count; i++) {
        nsp_buffer_add_string(&writer->out, i > 0 ? "\t?" : "?");
        nsp_buffer_add(&writer->out, writer->settings.columns[i]);
    }
    nsp_buffer_add_byte(&writer->out, '\n');
    return NSP_OK;
}

static nsp_status write_row(nsp_writer *writer, const nsp_term *row)
{
    for (size_t i = 0; i < writer->settings.column_count; i++) {
        if (i > 0)
            nsp_buffer_add_byte(&writer->out, '\t');
        if (row[i].kind == NSP_LITERAL && nsp_can_stand_bare(&row[i]))
            nsp_buffer_add(&writer->out, row[i].value);
        else
            nsp_format_term(&writer->out, &row[i]);
    }
    nsp_buffer_add_byte(&writer->out, '\n');
    return NSP_OK;
}

const nsp_writer_class nsp_tsv_writer = {
    .begin = write_header,
    .row = write_row,
    .booleans = {"false\n", "true\n"},
};
