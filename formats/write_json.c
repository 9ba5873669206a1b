/* SPARQL 1.1 Query Results JSON, with a row on each line. */
#include "base/term.h"
#include "formats/term_syntax.h"
#include "formats/writer_class.h"

static nsp_status write_head(nsp_writer *writer)
{
    nsp_buffer_add_string(&writer->out, "{\"head\":{\"vars\":[");
    for (size_t i = 0; i < writer->settings.column_count; i++) {
        if (i > 0)
            nsp_buffer_add_byte(&writer->out, ',');
        nsp_format_string(&writer->out, writer->settings.columns[i]);
    }
    nsp_buffer_add_string(&writer->out, "]},\"results\":{\"bindings\":[");
    return NSP_OK;
}

static void add_term(nsp_buffer *out, const nsp_term *term)
{
    static const char *const openings[] = {
        [NSP_IRI] = "{\"type\":\"uri\",\"value\":",
        [NSP_BLANK] = "{\"type\":\"bnode\",\"value\":",
        [NSP_LITERAL] = "{\"type\":\"literal\",\"value\":",
    };
    nsp_buffer_add_string(out, openings[term->kind]);
    nsp_format_string(out, term->value);
    if (term->language.length > 0) {
        nsp_buffer_add_string(out, ",\"xml:lang\":");
        nsp_format_string(out, term->language);
    } else if (nsp_term_datatype(term).length > 0) {
        nsp_buffer_add_string(out, ",\"datatype\":");
        nsp_format_string(out, term->datatype);
    }
    nsp_buffer_add_byte(out, '}');
}

static nsp_status write_row(nsp_writer *writer, const nsp_term *row)
{
    nsp_buffer *const out = &writer->out;
    nsp_buffer_add_string(out, writer->rows > 0 ? ",\n{" : "\n{");
    const char *separator = "";
    for (size_t i = 0; i < writer->settings.column_count; i++) {
        if (row[i].kind == NSP_UNBOUND)
            continue;
        nsp_buffer_add_string(out, separator);
        nsp_format_string(out, writer->settings.columns[i]);
        nsp_buffer_add_byte(out, ':');
        add_term(out, &row[i]);
        separator = ",";
    }
    nsp_buffer_add_byte(out, '}');
    return NSP_OK;
}

static nsp_status write_end(nsp_writer *writer)
{
    nsp_buffer_add_string(&writer->out, "\n]}}\n");
    return NSP_OK;
}

const nsp_writer_class nsp_json_writer = {
    .begin = write_head,
    .row = write_row,
    .end = write_end,
    .booleans = {"{\"head\":{},\"boolean\":false}\n", "{\"head\":{},\"boolean\":true}\n"},
};
