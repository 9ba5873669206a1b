/* A model as SQL, and as RDF by the definitions in W3C's "A Direct Mapping of Relational Data to
 * RDF", section 3. */
#include <string.h>

#include "base/utf8.h"
#include "tests/relational/model.h"

/* ---- SQL ----------------------------------------------------------------------------------- */

const char *names_of(const model_table *table, column_list list)
{
    const char *names = "";
    for (uint32_t i = 0; i < list.count; i++)
        names = joined(names, ", ", quoted_name(table->columns[list.at[i]].name));
    return names;
}

static const char *foreign_key(const model *m, const model_table *table, uint32_t number)
{
    const model_reference *const reference = &table->references[number];
    const model_table *const parent = &m->tables[reference->parent];
    const bool is_to_primary_key =
        parent->has_primary_key && memcmp(&reference->to, parent->keys, sizeof(column_list)) == 0;
    return text("FOREIGN KEY (%s) REFERENCES %s %s", names_of(table, reference->from),
                quoted_name(parent->name),
                is_to_primary_key && number == 0 ? ""
                                                 : text("(%s)", names_of(parent, reference->to)));
}

static const char *create_table(const model *m, const model_table *table)
{
    const char *parts = "";
    for (const model_column *c = table->columns; c < table->columns + table->column_count; c++)
        parts = joined(parts, ", ",
                       text("%s %s%s", quoted_name(c->name), c->type->declared[tested],
                            c->not_null ? " NOT NULL" : ""));
    for (uint32_t k = 0; k < table->key_count; k++)
        parts =
            text("%s, %s (%s)", parts, k == 0 && table->has_primary_key ? "PRIMARY KEY" : "UNIQUE",
                 names_of(table, table->keys[k]));
    for (uint32_t f = 0; tested == SQLITE && f < table->reference_count; f++)
        parts = joined(parts, ", ", foreign_key(m, table, f));
    return text("CREATE TABLE %s (%s);\n", quoted_name(table->name), parts);
}

static const char *insert_row(const model_table *table, const model_row *row)
{
    const char *values = "";
    for (uint32_t c = 0; c < table->column_count; c++)
        values = joined(values, ", ", row->cells[c] ? row->cells[c]->sql : "NULL");
    return text("INSERT INTO %s VALUES (%s);\n", quoted_name(table->name), values);
}

const char *model_script(const model *m, bool with_rows)
{
    const char *script = "", *afterwards = "";
    for (const model_table *table = m->tables; table < m->tables + m->table_count; table++) {
        script = joined(script, "", create_table(m, table));
        for (uint32_t r = 0; with_rows && r < table->row_count; r++)
            script = joined(script, "", insert_row(table, &table->rows[r]));
        for (uint32_t f = 0; tested == POSTGRESQL && f < table->reference_count; f++)
            afterwards = text("%sALTER TABLE %s ADD %s;\n", afterwards, quoted_name(table->name),
                              foreign_key(m, table, f));
    }
    return joined(script, "", afterwards);
}

/* ---- RDF ----------------------------------------------------------------------------------- */

/* RFC 3987's iunreserved. */
static bool is_unreserved(uint32_t c)
{
    if (c < 0x80)
        return nsp_is_letter((int)c) || nsp_is_digit((int)c) || strchr("-._~", (int)c);
    return (c >= 0xA0 && c <= 0xD7FF) || (c >= 0xF900 && c <= 0xFDCF) ||
           (c >= 0xFDF0 && c <= 0xFFEF) || (c >= 0x10000 && c <= 0xDFFFD && (c & 0xFFFF) <= 0xFFFD);
}

static const char *encoded(const char *plain)
{
    const char *made = "";
    for (nsp_text rest = nsp_text_of(plain); rest.length > 0;) {
        uint32_t c = 0;
        const size_t size = nsp_utf8_decode(rest.bytes, rest.length, &c);
        for (size_t i = 0; i < size; i++)
            made = text(is_unreserved(c) ? "%s%c" : "%s%%%02X", made, (unsigned char)rest.bytes[i]);
        rest = nsp_text_slice(rest, size, rest.length);
    }
    return made;
}

static const char *literal(const sample_value *value)
{
    const char *const escaped = replaced(replaced(value->lexical, "\\", "\\\\"), "\"", "\\\"");
    return text("\"%s\"^^xsd:%s", replaced(replaced(escaped, "\n", "\\n"), "\r", "\\r"),
                value->datatype);
}

/* W3C does not foresee a NULL in a primary key. Such a row is like one in a table without. */
static const char *row_node(const model *m, const model_table *table, uint32_t number)
{
    const model_row *const row = &table->rows[number];
    const column_list key = table->keys[0];
    if (!table->has_primary_key || has_null(row, key))
        return text("_:t%tdr%u", table - m->tables, number);
    const char *pairs = "";
    for (uint32_t i = 0; i < key.count; i++)
        pairs = joined(pairs, ";",
                       text("%s=%s", encoded(table->columns[key.at[i]].name),
                            encoded(row->cells[key.at[i]]->lexical)));
    return text("<%s/%s>", encoded(table->name), pairs);
}

static const char *row_graph(const model *m, const model_table *table, uint32_t number)
{
    const model_row *const row = &table->rows[number];
    const char *const name = encoded(table->name);
    const char *graph = text("%s a <%s>", row_node(m, table, number), name);
    for (uint32_t c = 0; c < table->column_count; c++)
        if (row->cells[c])
            graph = text("%s ; <%s#%s> %s", graph, name, encoded(table->columns[c].name),
                         literal(row->cells[c]));
    for (uint32_t f = 0; f < table->reference_count; f++) {
        const model_reference *const reference = &table->references[f];
        const int parent = parent_of(m, row, reference);
        const char *columns = "";
        for (uint32_t i = 0; i < reference->from.count; i++)
            columns = joined(columns, ";", encoded(table->columns[reference->from.at[i]].name));
        if (parent >= 0)
            graph = text("%s ; <%s#ref-%s> %s", graph, name, columns,
                         row_node(m, &m->tables[reference->parent], (uint32_t)parent));
    }
    return graph;
}

const char *direct_mapping(const model *m)
{
    const char *graph = "";
    for (const model_table *table = m->tables; table < m->tables + m->table_count; table++)
        for (uint32_t r = 0; r < table->row_count; r++)
            graph = text("%s%s .\n", graph, row_graph(m, table, r));
    return graph;
}
