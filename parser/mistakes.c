/* Messages that guess at the cause of a common mistake. */
#include "parser/grammar.h"

static bool ends_with_any(nsp_text text, const char *const *ends)
{
    while (*ends && !nsp_text_ends_with_ignoring_case(text, nsp_text_of(*ends)))
        ends++;
    return *ends != NULL;
}

void nsp_blame_file_name(const nsp_parser *p, const char *wanted)
{
    static const char *const data[] = {".nt",  ".nq",     ".ttl", ".trig", ".n3",
                                       ".rdf", ".rdfs",   ".owl", ".xml",  ".gz",
                                       ".bz2", ".jsonld", ".xz",  ".zst",  NULL};
    static const char *const queries[] = {".rq", ".ru", ".sparql", NULL};
    const nsp_text text = p->tree->text;
    if (strcspn(text.bytes, "{<:\r\n") != text.length)
        return;
    if (ends_with_any(text, data))
        (void)nsp_refuse(p, 0, "expected %s, found the name of a data file; the data comes second",
                         wanted);
    else if (ends_with_any(text, queries))
        (void)nsp_refuse(
            p, 0, "expected %s, found the name of a file; to read it from there, use -f", wanted);
}

static bool at_data(const nsp_parser *p)
{
    static const char *const openings[] = {"@prefix", "@base",     "<?xml",
                                           "<!--",    "<!DOCTYPE", "<rdf:"};
    const nsp_text rest = nsp_text_of(p->token.text.bytes);
    for (size_t i = 0; i < NSP_COUNT_OF(openings); i++)
        if (nsp_text_starts_with(rest, nsp_text_of(openings[i])))
            return true;
    const int next = nsp_peek(p);
    return (nsp_at_iri(p) || nsp_at(p, NSP_LEX_BLANK)) &&
           (next == NSP_LEX_IRI || next == NSP_LEX_PREFIXED_NAME || next == NSP_LEX_WORD ||
            next == '{');
}

nsp_status nsp_refuse_query_start(const nsp_parser *p)
{
    if (nsp_at_operation(p))
        return nsp_refuse(p, p->token.offset, "expected a query, found an update");
    if (at_data(p))
        return nsp_refuse(p, p->token.offset,
                          "expected a query, found what looks like RDF data; a query starts with "
                          "PREFIX, SELECT, ASK, CONSTRUCT or DESCRIBE");
    return nsp_expected(p, "SELECT, ASK, CONSTRUCT or DESCRIBE");
}

nsp_status nsp_refuse_update_start(const nsp_parser *p)
{
    static const char *const queries[] = {"SELECT", "ASK", "CONSTRUCT", "DESCRIBE", NULL};
    if (nsp_at_any_word(p, queries))
        return nsp_refuse(p, p->token.offset, "expected an update, found a query");
    if (at_data(p))
        return nsp_refuse(p, p->token.offset,
                          "expected an update, found what looks like RDF data; add triples with "
                          "INSERT DATA { ... }, and a file with LOAD");
    return nsp_expected(p, "INSERT, DELETE, WITH, LOAD, CLEAR, DROP, CREATE, ADD, MOVE or COPY");
}

nsp_status nsp_refuse_missing_where(const nsp_parser *p)
{
    if (nsp_at_word(p, "DELETE"))
        return nsp_expected(p, "WHERE (DELETE comes before INSERT)");
    if (nsp_at_word(p, "FROM"))
        return nsp_expected(p, "WHERE or USING, which is an update's word for FROM");
    if (nsp_at(p, ';') || nsp_at(p, NSP_LEX_END))
        return nsp_expected(p, "WHERE (only INSERT DATA and DELETE DATA have none)");
    return nsp_expected(p, "WHERE");
}

nsp_status nsp_refuse_operation_end(const nsp_parser *p, const nsp_operation *operation)
{
    static const char *const modifiers[] = {"GROUP", "HAVING", "ORDER", "LIMIT", "OFFSET", NULL};
    if (operation->query && nsp_at_any_word(p, modifiers))
        return nsp_expected(p, "';' or the end of the update (this clause needs a subquery)");
    if (operation->kind <= NSP_UPDATE_DELETE_DATA && nsp_at_word(p, "WHERE"))
        return nsp_expected(p, "';' or the end of the update (with WHERE, leave out DATA)");
    return nsp_expected(p, nsp_at_operation(p) ? "';' between two operations"
                                               : "';' or the end of the update");
}

static bool resembles_axis(nsp_text name)
{
    name = nsp_text_slice(
        name, 0, name.length - (nsp_text_ends_with_ignoring_case(name, NSP_TEXT("-1")) ? 2 : 0));
    for (nsp_axis axis = NSP_AXIS_SELF; axis <= NSP_AXIS_NODE; axis++)
        if (nsp_text_equal_ignoring_case(name, nsp_text_of(nsp_axis_name(axis, false))))
            return true;
    return false;
}

nsp_status nsp_refuse_prefix(const nsp_parser *p, nsp_text name)
{
    const size_t offset = p->token.offset;
    if (strncmp(name.bytes + name.length, "://", 3) == 0)
        return nsp_refuse(p, offset, "expected '<' and '>' around this IRI");
    if (resembles_axis(name))
        return nsp_refuse(p, offset,
                          "the prefix '%.*s:' is not declared; a step is written as in self::p, "
                          "next::p or next-1::p",
                          NSP_QUOTED(name));
    return nsp_refuse(p, offset,
                      "the prefix '%.*s:' is not declared; start with PREFIX %.*s: <...>",
                      NSP_QUOTED(name), NSP_QUOTED(name));
}

nsp_status nsp_refuse_encoding(const nsp_parser *p, size_t offset)
{
    const nsp_text text = p->lexer.text.written;
    if (nsp_text_starts_with(text, NSP_TEXT("\x1F\x8B")))
        return nsp_refuse(p, 0, "expected text, found compressed data");
    if (nsp_text_starts_with(text, NSP_TEXT("\xFF\xFE")) ||
        nsp_text_starts_with(text, NSP_TEXT("\xFE\xFF")))
        return nsp_refuse(p, 0, "expected UTF-8, found UTF-16");
    return nsp_refuse(p, offset, "expected UTF-8, found the byte 0x%02X",
                      (unsigned)(unsigned char)text.bytes[offset]);
}
