/* SPARQL 1.1 Query Results CSV, and its variant for spreadsheets. */
#include "base/term.h"
#include "base/utf8.h"
#include "formats/term_syntax.h"
#include "formats/writer_class.h"

/* In some countries a spreadsheet splits at semicolons or tabs, so it gets those quoted too. */
static bool needs_quotes(nsp_text text, bool for_spreadsheet)
{
    for (size_t i = 0; i < text.length; i++) {
        const char c = text.bytes[i];
        if (c == '"' || c == ',' || c == '\n' || c == '\r' ||
            (for_spreadsheet && (c == ';' || c == '\t')))
            return true;
    }
    return false;
}

static bool starts_formula(nsp_text text)
{
    /* The last four are the full-width forms, which East Asian versions of Excel accept. */
    static const char *const signs[] = {"=", "+", "-", "@", "\t", "\r", "＝", "＋", "－", "＠"};
    while (text.length > 0 && (unsigned char)text.bytes[0] <= ' ' && text.bytes[0] != '\t' &&
           text.bytes[0] != '\r')
        text = nsp_text_slice(text, 1, text.length);
    for (size_t i = 0; i < NSP_COUNT_OF(signs); i++)
        if (nsp_text_starts_with(text, nsp_text_of(signs[i])))
            return true;
    return false;
}

static bool is_number(const nsp_term *term)
{
    return nsp_text_starts_with(nsp_term_datatype(term), NSP_TEXT(NSP_XSD)) &&
           nsp_bare_datatype(term->value).length > 0;
}

static void add_doubling_quotes(nsp_buffer *out, nsp_text text)
{
    for (size_t i = 0; i < text.length; i++) {
        if (text.bytes[i] == '"')
            nsp_buffer_add_byte(out, '"');
        nsp_buffer_add_byte(out, text.bytes[i]);
    }
}

static void add_field(nsp_buffer *out, const nsp_term *term, bool for_spreadsheet)
{
    if (term->kind != NSP_IRI && term->kind != NSP_LITERAL) {
        nsp_format_term(out, term);
        return;
    }
    const bool is_guarded = for_spreadsheet && starts_formula(term->value) && !is_number(term);
    if (!is_guarded && !needs_quotes(term->value, for_spreadsheet)) {
        nsp_buffer_add(out, term->value);
        return;
    }
    nsp_buffer_add_string(out, is_guarded ? "\"'" : "\"");
    add_doubling_quotes(out, term->value);
    nsp_buffer_add_byte(out, '"');
}

static nsp_status write_header(nsp_writer *writer)
{
    if (writer->class == &nsp_spreadsheet_writer)
        nsp_buffer_add_string(&writer->out, NSP_BYTE_ORDER_MARK);
    for (size_t i = 0; i < writer->settings.column_count; i++) {
        if (i > 0)
            nsp_buffer_add_byte(&writer->out, ',');
        nsp_buffer_add(&writer->out, writer->settings.columns[i]);
    }
    nsp_buffer_add_string(&writer->out, "\r\n");
    return NSP_OK;
}

static nsp_status write_row(nsp_writer *writer, const nsp_term *row)
{
    for (size_t i = 0; i < writer->settings.column_count; i++) {
        if (i > 0)
            nsp_buffer_add_byte(&writer->out, ',');
        add_field(&writer->out, &row[i], writer->class == &nsp_spreadsheet_writer);
    }
    nsp_buffer_add_string(&writer->out, "\r\n");
    return NSP_OK;
}

const nsp_writer_class nsp_csv_writer = {
    .begin = write_header,
    .row = write_row,
    .booleans = {"false\n", "true\n"},
};

const nsp_writer_class nsp_spreadsheet_writer = {
    .begin = write_header,
    .row = write_row,
    .booleans = {NSP_BYTE_ORDER_MARK "false\r\n", NSP_BYTE_ORDER_MARK "true\r\n"},
};
