#include "formats/format.h"

#include "base/text.h"

static const struct {
    nsp_format format;
    const char *name, *title;
    const char *extension; /* of those that can be read */
} formats[] = {
    {NSP_FORMAT_NTRIPLES, "ntriples", "N-Triples", ".nt"},
    {NSP_FORMAT_NQUADS, "nquads", "N-Quads", ".nq"},
    {NSP_FORMAT_TURTLE, "turtle", "Turtle", ".ttl"},
    {NSP_FORMAT_TRIG, "trig", "TriG", ".trig"},
    {NSP_FORMAT_RDFXML, "rdfxml", "RDF/XML", ".rdf"},
    {NSP_FORMAT_TABLE, "table", "a table", NULL},
    {NSP_FORMAT_TSV, "tsv", "TSV", NULL},
    {NSP_FORMAT_CSV, "csv", "CSV", NULL},
    {NSP_FORMAT_JSON, "json", "JSON", NULL},
    {NSP_FORMAT_XML, "xml", "XML", NULL},
    {NSP_FORMAT_SPREADSHEET, "spreadsheet", "a spreadsheet", NULL},
    {NSP_FORMAT_PATCH, "patch", "a patch", NULL},
    {NSP_FORMAT_TEXT, "text", "text", NULL},
    {NSP_FORMAT_DOT, "dot", "a drawing", NULL},
};

static bool is_called(nsp_text name, const char *known)
{
    return nsp_text_equal_ignoring_case(name, nsp_text_of(known));
}

nsp_status nsp_format_named(const char *name, nsp_format *format)
{
    if (!name || !format)
        return NSP_ERR_MISUSE;
    const nsp_text text = nsp_text_of(name);
    for (size_t i = 0; i < NSP_COUNT_OF(formats); i++) {
        const char *const extension = formats[i].extension;
        if (is_called(text, formats[i].name) ||
            (extension && (is_called(text, extension + 1) || is_called(text, formats[i].title)))) {
            *format = formats[i].format;
            return NSP_OK;
        }
    }
    return NSP_ERR_NOT_FOUND;
}

const char *nsp_format_title(nsp_format format)
{
    for (size_t i = 0; i < NSP_COUNT_OF(formats); i++)
        if (formats[i].format == format)
            return formats[i].title;
    return "an unknown format";
}

static bool drop_suffix(nsp_text *name, const char *suffix)
{
    if (!nsp_text_ends_with_ignoring_case(*name, nsp_text_of(suffix)))
        return false;
    name->length -= strlen(suffix);
    return true;
}

nsp_format nsp_format_of_file(const char *name)
{
    static const char *const compressed[] = {".gz", ".bz2", ".xz", ".zst", ".zstd"};
    nsp_text rest = nsp_text_of(name);
    for (size_t i = 0; i < NSP_COUNT_OF(compressed); i++)
        if (drop_suffix(&rest, compressed[i]))
            break;
    for (size_t i = 0; i < NSP_COUNT_OF(formats); i++)
        if (formats[i].extension && drop_suffix(&rest, formats[i].extension))
            return formats[i].format;
    return NSP_FORMAT_AUTO;
}
