/* SPARQL Query Results XML. */
#include "base/term.h"
#include "formats/writer_class.h"
#include "formats/xml_text.h"

#define OPENING                                                                                    \
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"                                                 \
    "<sparql xmlns=\"http://www.w3.org/2005/sparql-results#\">\n"
#define BOOLEAN(value) OPENING "  <head/>\n  <boolean>" value "</boolean>\n</sparql>\n"

static nsp_status add_between(nsp_writer *writer, const char *before, nsp_text text,
                              const char *after)
{
    nsp_buffer_add_string(&writer->out, before);
    if (!nsp_xml_add_text(&writer->out, text))
        return nsp_fail(writer->task, NSP_ERR_UNSUPPORTED,
                        "the result has a control character that XML cannot hold; use json or tsv");
    nsp_buffer_add_string(&writer->out, after);
    return NSP_OK;
}

static nsp_status write_head(nsp_writer *writer)
{
    nsp_buffer_add_string(&writer->out, OPENING "  <head>\n");
    for (size_t i = 0; i < writer->settings.column_count; i++)
        NSP_TRY(
            add_between(writer, "    <variable name=\"", writer->settings.columns[i], "\"/>\n"));
    nsp_buffer_add_string(&writer->out, "  </head>\n  <results>\n");
    return NSP_OK;
}

static nsp_status add_term(nsp_writer *writer, const nsp_term *term)
{
    if (term->kind == NSP_IRI)
        return add_between(writer, "<uri>", term->value, "</uri>");
    if (term->kind == NSP_BLANK)
        return add_between(writer, "<bnode>", term->value, "</bnode>");
    nsp_buffer_add_string(&writer->out, "<literal");
    if (term->language.length > 0)
        NSP_TRY(add_between(writer, " xml:lang=\"", term->language, "\""));
    else if (nsp_term_datatype(term).length > 0)
        NSP_TRY(add_between(writer, " datatype=\"", term->datatype, "\""));
    return add_between(writer, ">", term->value, "</literal>");
}

static nsp_status write_row(nsp_writer *writer, const nsp_term *row)
{
    nsp_buffer_add_string(&writer->out, "    <result>\n");
    for (size_t i = 0; i < writer->settings.column_count; i++) {
        if (row[i].kind == NSP_UNBOUND)
            continue;
        NSP_TRY(add_between(writer, "      <binding name=\"", writer->settings.columns[i], "\">"));
        NSP_TRY(add_term(writer, &row[i]));
        nsp_buffer_add_string(&writer->out, "</binding>\n");
    }
    nsp_buffer_add_string(&writer->out, "    </result>\n");
    return NSP_OK;
}

static nsp_status write_end(nsp_writer *writer)
{
    nsp_buffer_add_string(&writer->out, "  </results>\n</sparql>\n");
    return NSP_OK;
}

const nsp_writer_class nsp_xml_writer = {
    .begin = write_head,
    .row = write_row,
    .end = write_end,
    .booleans = {BOOLEAN("false"), BOOLEAN("true")},
};
