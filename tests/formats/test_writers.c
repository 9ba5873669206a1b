/* The writers: exact documents, and round trips of random terms with hostile characters. */
#include "tests/formats/reading.h"

#include "base/utf8.h"
#include "formats/term_syntax.h"
#include "formats/writer.h"
#include "formats/xml.h"

enum { COLUMNS = 4, ROUND_TRIP_ROWS = 20000 };

/* Rows of COLUMNS terms, and the document that they were last written as. */
typedef struct {
    nsp_task *task;
    nsp_arena texts;
    nsp_prefixes prefixes;
    NSP_VECTOR(nsp_term) terms;
    nsp_heap document_heap; /* apart, so that only the writer's allocations are made to fail */
    nsp_buffer document;
    size_t writes;
} sample;

static void start_sample(sample *rows, nsp_task *task)
{
    *rows = (sample){task, .texts.heap = task->heap, .prefixes.texts.heap = task->heap,
                     .document.heap = &rows->document_heap};
    assert_ok(nsp_prefixes_add_standard(&rows->prefixes));
    assert_ok(nsp_prefixes_add(&rows->prefixes, NSP_TEXT(""), NSP_TEXT("e:")));
    assert_ok(nsp_prefixes_add(&rows->prefixes, NSP_TEXT("long"), NSP_TEXT("e:a")));
    assert_ok(nsp_prefixes_add(&rows->prefixes, NSP_TEXT("_bad"), NSP_TEXT("e:1")));
}

static void free_sample(sample *rows)
{
    nsp_arena_free(&rows->texts);
    nsp_prefixes_free(&rows->prefixes);
    NSP_VECTOR_FREE(&rows->terms);
    nsp_buffer_free(&rows->document);
}

static void add_term(sample *rows, nsp_term term)
{
    assert_ok(nsp_arena_keep_term(&rows->texts, &term));
    assert_ok(NSP_PUSH(rows->task->heap, &rows->terms, term));
}

static nsp_status add_row(void *user, const nsp_quad *quad)
{
    add_term(user, quad->subject);
    add_term(user, quad->predicate);
    add_term(user, quad->object);
    add_term(user, quad->graph);
    return NSP_OK;
}

static void sample_of(sample *rows, nsp_task *task, const char *nquads)
{
    start_sample(rows, task);
    assert_ok(nsp_read_text(task, nsp_text_of(nquads), &(nsp_read_settings){0},
                            &(nsp_read_sink){.user = rows, .statement = add_row}));
}

static nsp_status collect(void *user, const char *bytes, size_t length)
{
    sample *const rows = user;
    rows->writes++;
    nsp_buffer_add(&rows->document, (nsp_text){bytes, length});
    return rows->document.status;
}

static nsp_status write_sample(sample *rows, nsp_format format, nsp_result_kind kind)
{
    static const size_t counts[] = {COLUMNS, 0, 3, 4};
    const nsp_text names[] = {NSP_TEXT("s"), NSP_TEXT("p"), NSP_TEXT("o"), NSP_TEXT("g")};
    const nsp_write_settings settings = {format,          kind,    names, counts[kind],
                                         &rows->prefixes, collect, rows};
    nsp_buffer_clear(&rows->document);
    rows->writes = 0;
    nsp_writer *writer = NULL;
    nsp_status status = nsp_writer_new(rows->task, &settings, &writer);
    for (size_t i = 0; status == NSP_OK && i < rows->terms.count; i += COLUMNS)
        status = nsp_writer_row(writer, &rows->terms.items[i]);
    if (status == NSP_OK)
        status = nsp_writer_finish(writer);
    nsp_writer_free(writer);
    return status;
}

static const char *written(sample *rows, nsp_format format, nsp_result_kind kind)
{
    assert_ok(write_sample(rows, format, kind));
    return nsp_buffer_text(&rows->document).bytes;
}

/* ---- Exact documents ---- */

static void rows_are_written_as_specified(void **state)
{
    sample rows;
    sample_of(&rows, *state,
              "_:x <e:p> \"a,\\\"b\\\"\\t\"@en .\n<e:日本> <f:q> \"-1\"^^<" NSP_XSD
              "integer> <e:g> .\n"
              "<e:s> <e:p> \"=1\\u001B\\u202E\"^^<" NSP_XSD "string> .");
    assert_string_equal(written(&rows, NSP_FORMAT_AUTO, NSP_RESULT_ROWS),
                        "?s\t?p\t?o\t?g\n_:b_x\t<e:p>\t\"a,\\\"b\\\"\\t\"@en\t\n"
                        "<e:日本>\t<f:q>\t-1\t<e:g>\n<e:s>\t<e:p>\t\"=1\\u001B\xE2\x80\xAE\"\t\n");
    assert_string_equal(written(&rows, NSP_FORMAT_CSV, NSP_RESULT_ROWS),
                        "s,p,o,g\r\n_:b_x,e:p,\"a,\"\"b\"\"\t\",\r\ne:日本,f:q,-1,e:g\r\n"
                        "e:s,e:p,=1\x1B\xE2\x80\xAE,\r\n");
    assert_string_equal(written(&rows, NSP_FORMAT_TABLE, NSP_RESULT_ROWS),
                        "?s     ?p     ?o                ?g\n"
                        "-----  -----  ----------------  --\n"
                        "_:b_x  :p     \"a,\\\"b\\\"\\t\"@en\n"
                        ":日本  <f:q>  -1                :g\n"
                        ":s     :p     \"=1\\u001B\\u202E\"\n");
    assert_int_equal(write_sample(&rows, NSP_FORMAT_XML, NSP_RESULT_ROWS), NSP_ERR_UNSUPPORTED);
    assert_int_equal(rows.writes, 0);
    free_sample(&rows);
}

static void a_spreadsheet_gets_no_formula(void **state)
{
    static const char *const cases[][2] = {
        {"\"=A1\"", "\"'=A1\""},
        {"\" +1\"", "\"' +1\""},
        {"\"@x\"@en", "\"'@x\""},
        {"\"\\t1\"", "\"'\t1\""},
        {"\"＝1\"", "\"'＝1\""},
        {"\"a;=1\"", "\"a;=1\""},
        {"\"a-b\"", "a-b"},
        {"\"-1.5\"^^<" NSP_XSD "float>", "-1.5"},
        {"\"-1+A1\"^^<" NSP_XSD "integer>", "\"'-1+A1\""},
    };
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++) {
        char text[200];
        (void)snprintf(text, sizeof text, "<e:s> <e:p> %s .", cases[i][0]);
        sample rows;
        sample_of(&rows, *state, text);
        (void)snprintf(text, sizeof text, "\xEF\xBB\xBFs,p,o,g\r\ne:s,e:p,%s,\r\n", cases[i][1]);
        assert_string_equal(written(&rows, NSP_FORMAT_SPREADSHEET, NSP_RESULT_ROWS), text);
        free_sample(&rows);
    }
}

static void booleans_and_empty_results_are_whole_documents(void **state)
{
    sample rows;
    sample_of(&rows, *state, "<e:s> <e:p> <e:o> .");
    assert_string_equal(written(&rows, NSP_FORMAT_TSV, NSP_RESULT_BOOLEAN), "true\n");
    assert_contains(written(&rows, NSP_FORMAT_XML, NSP_RESULT_BOOLEAN), "<boolean>true</boolean>");
    rows.terms.count = 0;
    assert_string_equal(written(&rows, NSP_FORMAT_CSV, NSP_RESULT_BOOLEAN), "false\n");
    assert_string_equal(written(&rows, NSP_FORMAT_JSON, NSP_RESULT_BOOLEAN),
                        "{\"head\":{},\"boolean\":false}\n");
    assert_string_equal(
        written(&rows, NSP_FORMAT_JSON, NSP_RESULT_ROWS),
        "{\"head\":{\"vars\":[\"s\",\"p\",\"o\",\"g\"]},\"results\":{\"bindings\":[\n]}}\n");
    assert_string_equal(written(&rows, NSP_FORMAT_TABLE, NSP_RESULT_ROWS),
                        "?s  ?p  ?o  ?g\n--  --  --  --\n");
    assert_string_equal(written(&rows, NSP_FORMAT_TURTLE, NSP_RESULT_TRIPLES), "");
    free_sample(&rows);
}

static void trig_is_grouped_and_declares_only_what_it_uses(void **state)
{
    sample rows;
    sample_of(&rows, *state,
              "<e:s> <e:p> \"1.50\"^^<" NSP_XSD "decimal> .\n<e:t> <e:p> <e:o> <e:g> .\n"
              "<e:u> <e:p> <e:x/y> .\n<e:s> <e:q> \"1\"^^<" NSP_XSD "boolean> .\n"
              "<e:s> <e:p> <e:ab> .\n<e:s> <" NSP_RDF "type> <e:C> .\n<e:t> <e:q> _:n <e:g> .");
    assert_string_equal(
        written(&rows, NSP_FORMAT_TRIG, NSP_RESULT_QUADS),
        "@prefix : <e:> .\n@prefix xsd: <" NSP_XSD "> .\n@prefix long: <e:a> .\n\n"
        ":s a :C ;\n    :p 1.50 ,\n        long:b ;\n    :q \"1\"^^xsd:boolean .\n\n"
        ":u :p <e:x/y> .\n\n"
        ":g {\n    :t :p :o ;\n        :q _:b_n .\n}\n");
    free_sample(&rows);
}

static void a_format_must_fit_the_result(void **state)
{
    sample rows;
    start_sample(&rows, *state);
    assert_int_equal(write_sample(&rows, NSP_FORMAT_TURTLE, NSP_RESULT_ROWS), NSP_ERR_MISUSE);
    assert_int_equal(write_sample(&rows, NSP_FORMAT_NQUADS, NSP_RESULT_BOOLEAN), NSP_ERR_MISUSE);
    assert_int_equal(write_sample(&rows, NSP_FORMAT_JSON, NSP_RESULT_TRIPLES), NSP_ERR_MISUSE);
    assert_int_equal(write_sample(&rows, NSP_FORMAT_RDFXML, NSP_RESULT_TRIPLES), NSP_ERR_MISUSE);
    assert_int_equal(write_sample(&rows, NSP_FORMAT_NTRIPLES, NSP_RESULT_QUADS), NSP_ERR_MISUSE);
    assert_contains(rows.task->error.message, "would drop the names of the graphs");
    free_sample(&rows);
}

/* ---- Round trips ---- */

static void add_random_term(sample *rows, uint64_t *seed, nsp_term_kind kind, bool fits_xml)
{
    static const char *const pieces[] = {"a",
                                         "1",
                                         "0",
                                         ".",
                                         "-",
                                         "+",
                                         "e",
                                         "_",
                                         ":",
                                         "%",
                                         "%4F",
                                         "/",
                                         "#",
                                         "&",
                                         "'",
                                         ",",
                                         ";",
                                         "=",
                                         "é",
                                         "·",
                                         "😀",
                                         "true",
                                         "\x7F",
                                         "\xC2\x9B",
                                         "\xE2\x80\xA8", /* 25 that IRIs may hold */
                                         " ",
                                         "\"",
                                         "\\",
                                         "\\u",
                                         "\t",
                                         "\n",
                                         "\r",
                                         "<",
                                         "]]>",
                                         "long enough text", /* 35 that XML can */
                                         "\x1B",
                                         "\b",
                                         "\f",
                                         "\xEF\xBF\xBF",
                                         "" /* a NUL */};
    static const char *const datatypes[] = {"",
                                            "e:t",
                                            NSP_XSD "integer",
                                            NSP_XSD "decimal",
                                            NSP_XSD "double",
                                            NSP_XSD "boolean",
                                            NSP_XSD "string"};
    const uint32_t choice = kind == NSP_IRI ? 25 : fits_xml ? 35 : NSP_COUNT_OF(pieces);
    const bool is_numeric = random_below(seed, 3) == 0;
    nsp_buffer text = {.heap = rows->task->heap};
    nsp_buffer_add_string(&text, kind == NSP_IRI ? "e:" : "");
    if (kind == NSP_BLANK)
        nsp_buffer_format(&text, "n.%u", random_below(seed, 50));
    for (uint32_t n = random_below(seed, 5); n > 0 && (kind == NSP_IRI || kind == NSP_LITERAL);
         n--) {
        const char *const piece = pieces[random_below(seed, is_numeric ? 7 : choice)];
        nsp_buffer_add(&text, (nsp_text){piece, nsp_max(strlen(piece), 1)});
    }
    nsp_term term = {kind, nsp_buffer_text(&text)};
    if (kind == NSP_LITERAL && random_below(seed, 5) == 0)
        term.language = NSP_TEXT("en-gb");
    else if (kind == NSP_LITERAL)
        term.datatype = nsp_text_of(datatypes[random_below(seed, NSP_COUNT_OF(datatypes))]);
    add_term(rows, term);
    nsp_buffer_free(&text);
}

static void random_sample(sample *rows, nsp_task *task, size_t count, bool fits_xml)
{
    start_sample(rows, task);
    uint64_t seed = 11;
    for (size_t i = 0; i < count; i++) {
        add_random_term(rows, &seed, NSP_IRI + random_below(&seed, 2), fits_xml);
        add_random_term(rows, &seed, NSP_IRI, fits_xml);
        if (i == count * 3 / 4) /* a prefix that is first needed in the middle of the document */
            add_term(rows, nsp_iri(NSP_OWL "Thing"));
        else
            add_random_term(rows, &seed, nsp_min(1 + random_below(&seed, 6), NSP_LITERAL),
                            fits_xml);
        add_random_term(rows, &seed, random_below(&seed, 3), fits_xml);
    }
}

static void assert_table_is_sample(term_table *table, const sample *rows, bool with_graphs)
{
    term_table expected = {.columns = COLUMNS};
    for (size_t i = 0; i < rows->terms.count; i++)
        term_table_add_term(&expected, with_graphs || i % COLUMNS < 3 ? &rows->terms.items[i]
                                                                      : &(nsp_term){0});
    assert_same_tables(table, &expected);
    assert_true(rows->writes > 1);
}

static void graphs_read_back_the_same(void **state)
{
    sample rows;
    random_sample(&rows, *state, ROUND_TRIP_ROWS, false);
    for (nsp_format format = NSP_FORMAT_NTRIPLES; format <= NSP_FORMAT_TRIG; format++) {
        const bool with_graphs = format == NSP_FORMAT_NQUADS || format == NSP_FORMAT_TRIG;
        written(&rows, format, with_graphs ? NSP_RESULT_QUADS : NSP_RESULT_TRIPLES);
        reading read;
        read_text(*state, nsp_buffer_text(&rows.document),
                  (nsp_read_settings){.format = format, .strict = true}, &read);
        assert_ok(read.status);
        assert_table_is_sample(&read.quads, &rows, with_graphs);
    }
    free_sample(&rows);
}

static void tsv_reads_back_the_same(void **state)
{
    sample rows;
    random_sample(&rows, *state, ROUND_TRIP_ROWS, false);
    term_table table = {.columns = COLUMNS};
    for (const char *at = strchr(written(&rows, NSP_FORMAT_TSV, NSP_RESULT_ROWS), '\n') + 1; *at;) {
        const size_t length = strcspn(at, "\t\n\r");
        term_table_add(&table, (nsp_text){at, length});
        assert_int_equal(at[length], table.count % COLUMNS == 0 ? '\n' : '\t');
        at += length + 1;
    }
    assert_table_is_sample(&table, &rows, true);
    free_sample(&rows);
}

/* RFC 4180. Returns the position after the field. */
static const char *read_csv_field(const char *at, nsp_buffer *field)
{
    nsp_buffer_clear(field);
    if (*at != '"') {
        for (; *at != ',' && *at != '\r' && *at != '\n' && *at != '"'; at++)
            nsp_buffer_add_byte(field, *at);
        return at;
    }
    for (at++; at[0] != '"' || at[1] == '"'; at += 1 + (*at == '"'))
        nsp_buffer_add_byte(field, *at);
    return at + 1;
}

static void csv_reads_back_as_the_values(void **state)
{
    sample rows;
    random_sample(&rows, *state, ROUND_TRIP_ROWS, false);
    nsp_buffer field = {.heap = rows.task->heap};
    const char *at = strchr(written(&rows, NSP_FORMAT_CSV, NSP_RESULT_ROWS), '\n') + 1;
    for (size_t i = 0; i < rows.terms.count; i++) {
        const nsp_term *const term = &rows.terms.items[i];
        const char *const separator = (i + 1) % COLUMNS == 0 ? "\r\n" : ",";
        at = read_csv_field(at, &field);
        const size_t mark = term->kind == NSP_BLANK ? 2 : 0;
        assert_true(nsp_text_equal(nsp_text_slice(nsp_buffer_text(&field), mark, field.length),
                                   term->value));
        assert_memory_equal(at, separator, strlen(separator));
        at += strlen(separator);
    }
    assert_string_equal(at, "");
    nsp_buffer_free(&field);
    free_sample(&rows);
}

static nsp_text member(const json_t *object, const char *key)
{
    const json_t *const string = json_object_get(object, key);
    return (nsp_text){json_string_value(string), json_string_length(string)};
}

static nsp_term_kind kind_named(nsp_text name)
{
    static const char *const names[] = {"", "uri", "bnode", "literal"};
    for (nsp_term_kind kind = NSP_IRI; kind <= NSP_LITERAL; kind++)
        if (nsp_text_equal(name, nsp_text_of(names[kind])))
            return kind;
    return NSP_UNBOUND;
}

static void json_reads_back_the_same(void **state)
{
    sample rows;
    random_sample(&rows, *state, ROUND_TRIP_ROWS / 4, false);
    json_t *const root =
        json_loads(written(&rows, NSP_FORMAT_JSON, NSP_RESULT_ROWS), JSON_ALLOW_NUL, NULL);
    const json_t *const names = json_object_get(json_object_get(root, "head"), "vars");
    const json_t *const bindings = json_object_get(json_object_get(root, "results"), "bindings");
    term_table table = {.columns = COLUMNS};
    for (size_t i = 0; i < json_array_size(bindings) * COLUMNS; i++) {
        const json_t *const term =
            json_object_get(json_array_get(bindings, i / COLUMNS),
                            json_string_value(json_array_get(names, i % COLUMNS)));
        term_table_add_term(&table,
                            &(nsp_term){kind_named(member(term, "type")), member(term, "value"),
                                        member(term, "datatype"), member(term, "xml:lang")});
    }
    assert_table_is_sample(&table, &rows, true);
    json_decref(root);
    free_sample(&rows);
}

typedef struct {
    term_table table;
    nsp_buffer value;
    char datatype[100], language[100];
} xml_results;

static nsp_status start_element(void *user, const char *name, const char **attributes)
{
    xml_results *const results = user;
    nsp_buffer_clear(&results->value);
    results->datatype[0] = results->language[0] = '\0';
    if (strcmp(name, "literal") == 0 && attributes[0])
        (void)snprintf(strcmp(attributes[0], "datatype") == 0 ? results->datatype
                                                              : results->language,
                       sizeof results->datatype, "%s", attributes[1]);
    return NSP_OK;
}

static nsp_status end_element(void *user, const char *name)
{
    xml_results *const results = user;
    const nsp_term term = {kind_named(nsp_text_of(name)), nsp_buffer_text(&results->value),
                           nsp_text_of(results->datatype), nsp_text_of(results->language)};
    const bool lacks_graph = strcmp(name, "result") == 0 && results->table.count % COLUMNS != 0;
    if (term.kind != NSP_UNBOUND || lacks_graph)
        term_table_add_term(&results->table, &term);
    return NSP_OK;
}

static nsp_status add_text(void *user, nsp_text part)
{
    nsp_buffer_add(&((xml_results *)user)->value, part);
    return NSP_OK;
}

static nsp_status read_string(void *user, char *buffer, size_t capacity, size_t *length)
{
    const char **const rest = user;
    *length = strnlen(*rest, capacity);
    memcpy(buffer, *rest, *length);
    *rest += *length;
    return NSP_OK;
}

static void xml_reads_back_the_same(void **state)
{
    sample rows;
    random_sample(&rows, *state, ROUND_TRIP_ROWS / 4, true);
    const char *document = written(&rows, NSP_FORMAT_XML, NSP_RESULT_ROWS);
    xml_results results = {.table.columns = COLUMNS, .value.heap = rows.task->heap};
    nsp_window input;
    assert_ok(nsp_window_open(&input, rows.task, "", read_string, &document));
    assert_ok(
        nsp_read_xml(&input, &(nsp_xml_handlers){&results, start_element, end_element, add_text}));
    assert_table_is_sample(&results.table, &rows, true);
    nsp_window_free(&input);
    nsp_buffer_free(&results.value);
    free_sample(&rows);
}

static void a_table_has_a_line_for_each_row_and_no_control_character(void **state)
{
    sample rows;
    random_sample(&rows, *state, ROUND_TRIP_ROWS, false);
    written(&rows, NSP_FORMAT_TABLE, NSP_RESULT_ROWS);
    size_t lines = 0;
    for (size_t at = 0, length = 0; at < rows.document.length; at += length) {
        uint32_t c = 0;
        length = nsp_utf8_decode(rows.document.bytes + at, rows.document.length - at, &c);
        assert_true(length > 0 && (c == '\n' || !nsp_is_control(c)));
        lines += c == '\n';
    }
    assert_int_equal(lines, ROUND_TRIP_ROWS + 2);
    assert_true(rows.writes > 1);
    free_sample(&rows);
}

static void every_allocation_and_write_may_fail(void **state)
{
    static const nsp_format formats[] = {NSP_FORMAT_NQUADS, NSP_FORMAT_TRIG,       NSP_FORMAT_TABLE,
                                         NSP_FORMAT_TSV,    NSP_FORMAT_CSV,        NSP_FORMAT_JSON,
                                         NSP_FORMAT_XML,    NSP_FORMAT_SPREADSHEET};
    sample rows;
    random_sample(&rows, *state, 40, true);
    nsp_heap *const heap = rows.task->heap;
    for (size_t i = 0; i < NSP_COUNT_OF(formats); i++) {
        const nsp_result_kind kind = i < 2 ? NSP_RESULT_QUADS : NSP_RESULT_ROWS;
        for (size_t failing = 1; heap->fail_after == 0; failing++) {
            heap->fail_after = failing;
            const nsp_status status = write_sample(&rows, formats[i], kind);
            assert_int_equal(status, heap->fail_after == 0 ? NSP_ERR_NO_MEMORY : NSP_OK);
        }
        heap->fail_after = 0;
        nsp_buffer_free(&rows.document);
        rows.document_heap.fail_after = 1;
        assert_int_equal(write_sample(&rows, formats[i], kind), NSP_ERR_NO_MEMORY);
    }
    free_sample(&rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        task_test(rows_are_written_as_specified),
        task_test(a_spreadsheet_gets_no_formula),
        task_test(booleans_and_empty_results_are_whole_documents),
        task_test(trig_is_grouped_and_declares_only_what_it_uses),
        task_test(a_format_must_fit_the_result),
        task_test(graphs_read_back_the_same),
        task_test(tsv_reads_back_the_same),
        task_test(csv_reads_back_as_the_values),
        task_test(json_reads_back_the_same),
        task_test(xml_reads_back_the_same),
        task_test(a_table_has_a_line_for_each_row_and_no_control_character),
        task_test(every_allocation_and_write_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
