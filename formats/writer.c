#include "formats/format.h"
#include "formats/writer_class.h"

enum { FLUSH_SIZE = 64 * 1024 };

static const nsp_writer_class *class_of(nsp_format format)
{
    switch (format) {
    case NSP_FORMAT_NTRIPLES:
    case NSP_FORMAT_NQUADS:
        return &nsp_nquads_writer;
    case NSP_FORMAT_TURTLE:
    case NSP_FORMAT_TRIG:
        return &nsp_trig_writer;
    case NSP_FORMAT_TABLE:
        return &nsp_table_writer;
    case NSP_FORMAT_TSV:
        return &nsp_tsv_writer;
    case NSP_FORMAT_CSV:
        return &nsp_csv_writer;
    case NSP_FORMAT_JSON:
        return &nsp_json_writer;
    case NSP_FORMAT_XML:
        return &nsp_xml_writer;
    case NSP_FORMAT_SPREADSHEET:
        return &nsp_spreadsheet_writer;
    case NSP_FORMAT_PATCH:
        return &nsp_patch_writer;
    default:
        return NULL;
    }
}

static bool is_graph(nsp_result_kind kind)
{
    return kind == NSP_RESULT_TRIPLES || kind == NSP_RESULT_QUADS;
}

static bool can_hold(const nsp_writer_class *class, nsp_result_kind kind)
{
    if (class == &nsp_patch_writer)
        return kind == NSP_RESULT_CHANGES;
    return class && is_graph(kind) == (class->booleans[0] == NULL);
}

#define ROW_FORMATS "table, tsv, csv, json, xml or spreadsheet"

static nsp_status choose_class(nsp_task *task, nsp_format format, nsp_result_kind kind,
                               const nsp_writer_class **class)
{
    static const struct {
        nsp_format usual;
        const char *title, *choices;
    } rows = {NSP_FORMAT_TSV, "the result of SELECT or ASK", ROW_FORMATS},
      graph = {NSP_FORMAT_NQUADS, "a graph", "turtle, ntriples, nquads or trig"},
      changes = {NSP_FORMAT_PATCH, "changes", "patch, " ROW_FORMATS},
      proof = {NSP_FORMAT_TSV, "a proof", "text, dot, " ROW_FORMATS},
      *const results[] = {[NSP_RESULT_ROWS] = &rows,       [NSP_RESULT_BOOLEAN] = &rows,
                          [NSP_RESULT_TRIPLES] = &graph,   [NSP_RESULT_QUADS] = &graph,
                          [NSP_RESULT_CHANGES] = &changes, [NSP_RESULT_PROOF] = &proof};
    if (format == NSP_FORMAT_AUTO)
        format = results[kind]->usual;
    *class = class_of(format);
    if (!can_hold(*class, kind))
        return nsp_fail(task, NSP_ERR_MISUSE, "%s cannot be written as %s; use %s",
                        results[kind]->title, nsp_format_title(format), results[kind]->choices);
    if (kind == NSP_RESULT_QUADS && (format == NSP_FORMAT_NTRIPLES || format == NSP_FORMAT_TURTLE))
        return nsp_fail(task, NSP_ERR_MISUSE,
                        "%s would drop the names of the graphs; use nquads or trig, or merge the "
                        "graphs with --union",
                        nsp_format_title(format));
    return NSP_OK;
}

static nsp_status begin(nsp_writer *writer)
{
    writer->state = nsp_allocate_zeroed(writer->task->heap, 1, writer->class->state_size);
    if (!writer->state)
        return NSP_ERR_NO_MEMORY;
    if (writer->settings.kind != NSP_RESULT_BOOLEAN && writer->class->begin)
        NSP_TRY(writer->class->begin(writer));
    return writer->out.status;
}

nsp_status nsp_writer_new(nsp_task *task, const nsp_write_settings *settings, nsp_writer **writer)
{
    *writer = NULL;
    const nsp_writer_class *class = NULL;
    NSP_TRY(choose_class(task, settings->format, settings->kind, &class));
    nsp_writer *const made = nsp_allocate(task->heap, 1, sizeof *made);
    if (!made)
        return NSP_ERR_NO_MEMORY;
    *made = (nsp_writer){task, *settings, class, .out.heap = task->heap};
    const nsp_status status = begin(made);
    if (status == NSP_OK)
        *writer = made;
    else
        nsp_writer_free(made);
    return status;
}

static nsp_status flush(nsp_writer *writer)
{
    NSP_TRY(writer->out.status);
    const size_t length = writer->out.length;
    writer->out.length = 0;
    return length > 0 ? writer->settings.write(writer->settings.user, writer->out.bytes, length)
                      : NSP_OK;
}

nsp_status nsp_writer_row(nsp_writer *writer, const nsp_term *row)
{
    if (writer->settings.kind != NSP_RESULT_BOOLEAN)
        NSP_TRY(writer->class->row(writer, row));
    writer->rows++;
    if (writer->out.length < FLUSH_SIZE)
        return writer->out.status;
    NSP_TRY(nsp_task_poll(writer->task));
    return flush(writer);
}

nsp_status nsp_writer_finish(nsp_writer *writer)
{
    if (writer->settings.kind == NSP_RESULT_BOOLEAN)
        nsp_buffer_add_string(&writer->out, writer->class->booleans[writer->rows > 0]);
    else if (writer->class->end)
        NSP_TRY(writer->class->end(writer));
    return flush(writer);
}

void nsp_writer_free(nsp_writer *writer)
{
    if (!writer)
        return;
    if (writer->state && writer->class->release)
        writer->class->release(writer);
    nsp_release(writer->state);
    nsp_buffer_free(&writer->out);
    nsp_release(writer);
}
