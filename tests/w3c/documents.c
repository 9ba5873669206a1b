#include "tests/w3c/documents.h"

#include <libxml/parser.h>

#include "base/buffer.h"

static bool set_binding(table *t, nsp_text variable, nsp_text kind, nsp_term term)
{
    static const char *const kinds[] = {
        [NSP_IRI] = "uri", [NSP_BLANK] = "bnode", [NSP_LITERAL] = "literal"};
    for (term.kind = NSP_IRI; term.kind <= NSP_LITERAL; term.kind++)
        if (nsp_text_equal(kind, nsp_text_of(kinds[term.kind])))
            return table_set(t, table_column(t, variable), term);
    return false;
}

/* ---- JSON ---------------------------------------------------------------------------------- */

static nsp_text member(const json_t *object, const char *name)
{
    return text_of_json(json_object_get(object, name));
}

static bool read_json_row(table *t, json_t *row)
{
    bool good = json_is_object(row);
    const char *variable = NULL;
    json_t *value = NULL;
    table_add_row(t);
    json_object_foreach(row, variable, value)
    {
        const nsp_term term = {.value = member(value, "value"),
                               .datatype = member(value, "datatype"),
                               .language = member(value, "xml:lang")};
        good &= set_binding(t, nsp_text_of(variable), member(value, "type"), term);
    }
    return good;
}

static bool read_json(table *t, nsp_text document)
{
    json_t *const root =
        json_loadb(document.bytes, document.length, JSON_REJECT_DUPLICATES | JSON_ALLOW_NUL, NULL);
    const json_t *const head = json_object_get(root, "head");
    const json_t *const variables = json_object_get(head, "vars");
    const json_t *const boolean = json_object_get(root, "boolean");
    const json_t *const rows = json_object_get(json_object_get(root, "results"), "bindings");
    bool good = json_is_object(head) && json_is_boolean(boolean) != json_is_array(rows);
    if (boolean)
        table_set_boolean(t, json_is_true(boolean));
    for (size_t i = 0; i < json_array_size(variables); i++)
        table_add_column(t, text_of_json(json_array_get(variables, i)));
    for (size_t i = 0; i < json_array_size(rows); i++)
        good &= read_json_row(t, json_array_get(rows, i));
    json_decref(root);
    return good;
}

/* ---- XML ----------------------------------------------------------------------------------- */

static bool is_element(const xmlNode *node, const char *name)
{
    return node && node->ns && xmlStrEqual(node->name, BAD_CAST name) &&
           xmlStrEqual(node->ns->href, BAD_CAST "http://www.w3.org/2005/sparql-results#");
}

/* Moves a string of libxml2's, which may be NULL, into the table. */
static nsp_text keep(table *t, xmlChar *string)
{
    nsp_text text = nsp_text_of((const char *)string);
    assert_ok(nsp_arena_keep_text(&t->texts, &text));
    xmlFree(string);
    return text;
}

static nsp_text attribute(table *t, const xmlNode *node, const char *name)
{
    return keep(t, xmlGetNoNsProp(node, BAD_CAST name));
}

static bool read_xml_binding(table *t, xmlNode *binding)
{
    const xmlNode *const value = xmlFirstElementChild(binding);
    if (!is_element(binding, "binding") || !value)
        return false;
    const nsp_term term = {.value = keep(t, xmlNodeGetContent(value)),
                           .datatype = attribute(t, value, "datatype"),
                           .language = keep(t, xmlNodeGetLang(value))};
    return set_binding(t, attribute(t, binding, "name"), nsp_text_of((const char *)value->name),
                       term);
}

static bool read_xml_body(table *t, xmlNode *body)
{
    if (is_element(body, "boolean")) {
        const nsp_text value = keep(t, xmlNodeGetContent(body));
        table_set_boolean(t, nsp_text_equal(value, NSP_TEXT("true")));
        return t->row_count > 0 || nsp_text_equal(value, NSP_TEXT("false"));
    }
    bool good = is_element(body, "results");
    for (xmlNode *row = xmlFirstElementChild(body); row; row = xmlNextElementSibling(row)) {
        good &= is_element(row, "result");
        table_add_row(t);
        for (xmlNode *cell = xmlFirstElementChild(row); cell; cell = xmlNextElementSibling(cell))
            good &= read_xml_binding(t, cell);
    }
    return good;
}

static bool read_xml(table *t, nsp_text document)
{
    xmlDoc *const tree =
        xmlReadMemory(document.bytes, (int)document.length, "result", NULL, XML_PARSE_NONET);
    xmlNode *const root = xmlDocGetRootElement(tree);
    xmlNode *const head = xmlFirstElementChild(root);
    for (xmlNode *node = xmlFirstElementChild(head); node; node = xmlNextElementSibling(node))
        if (is_element(node, "variable"))
            table_add_column(t, attribute(t, node, "name"));
    const bool good = is_element(root, "sparql") && is_element(head, "head") &&
                      read_xml_body(t, xmlNextElementSibling(head));
    xmlFreeDoc(tree);
    return good;
}

/* ---- CSV and TSV --------------------------------------------------------------------------- */

static bool take(nsp_text *rest, const char *expected)
{
    const bool there = nsp_text_starts_with(*rest, nsp_text_of(expected));
    *rest = nsp_text_slice(*rest, there ? strlen(expected) : 0, rest->length);
    return there;
}

static void take_field(nsp_text *rest, bool csv, nsp_buffer *field)
{
    nsp_buffer_clear(field);
    for (bool quoted = csv && take(rest, "\""); rest->length > 0;) {
        const char c = rest->bytes[0];
        if (!quoted && c != '\0' && strchr(csv ? ",\"\r\n" : "\t\n", c))
            return;
        *rest = nsp_text_slice(*rest, 1, rest->length);
        if (quoted && c == '"' && !take(rest, "\""))
            return;
        nsp_buffer_add_byte(field, c);
    }
}

static bool add_field(table *t, bool csv, size_t column, nsp_text field)
{
    if (t->row_count == 0) {
        const bool good = csv || take(&field, "?");
        table_add_column(t, field);
        return good;
    }
    if (!csv || field.length == 0 || nsp_text_starts_with(field, NSP_TEXT("_:")))
        return table_set_turtle(t, column, field);
    return table_set(t, column, (nsp_term){.kind = NSP_LITERAL, .value = field});
}

static bool read_separated(table *t, nsp_text rest, bool csv)
{
    nsp_buffer field = {.heap = t->task->heap};
    bool good = true;
    for (;; table_add_row(t)) {
        size_t column = 0;
        do {
            take_field(&rest, csv, &field);
            good &= add_field(t, csv, column++, nsp_buffer_text(&field));
        } while (take(&rest, csv ? "," : "\t"));
        good &= column == t->columns.count && take(&rest, csv ? "\r\n" : "\n");
        if (!good || rest.length == 0)
            break;
    }
    nsp_buffer_free(&field);
    return good;
}

bool read_document(table *t, const char *format, nsp_text document)
{
    if (strcmp(format, "json") == 0)
        return read_json(t, document);
    if (strcmp(format, "xml") == 0)
        return read_xml(t, document);
    if (strcmp(format, "ntriples") == 0)
        return table_add_triples(t, document);
    return read_separated(t, document, strcmp(format, "csv") == 0);
}
