/* The way from bytes to statements:
 *
 *     file, callback or memory -> decompressor -> transcoder -> the reader of a format
 *
 * Each arrow is a window, and the two middle stages are there only if the content needs them. */
#include "formats/reader.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/utf8.h"
#include "formats/decompress.h"
#include "formats/format.h"
#include "formats/rdfxml.h"
#include "formats/sniff.h"
#include "formats/transcode.h"
#include "formats/turtle.h"

typedef struct {
    nsp_window stored, unpacked, converted;
    nsp_decompressor decompressor;
    nsp_transcoder transcoder;
    nsp_window *text; /* the last of the windows that is in use */
} chain;

static nsp_status add_stage(chain *stages, nsp_window *window, nsp_read_fn read, void *user)
{
    const nsp_window *const below = stages->text;
    stages->text = window;
    return nsp_window_open(window, below->task, below->source, read, user);
}

static nsp_status open_chain(chain *stages, nsp_task *task, const char *source,
                             const char *encoding, nsp_read_fn read, void *user)
{
    *stages = (chain){.text = &stages->stored};
    NSP_TRY(nsp_window_open(&stages->stored, task, source, read, user));
    const nsp_codec *const codec = nsp_codec_of(nsp_window_text(stages->text));
    if (codec) {
        NSP_TRY(nsp_decompressor_open(&stages->decompressor, codec, stages->text));
        NSP_TRY(add_stage(stages, &stages->unpacked, nsp_decompressor_read, &stages->decompressor));
    }
    NSP_TRY(nsp_transcoder_open(&stages->transcoder, encoding, stages->text));
    if (stages->transcoder.input) {
        NSP_TRY(add_stage(stages, &stages->converted, nsp_transcoder_read, &stages->transcoder));
        stages->text->encoding = stages->transcoder.encoding;
    }
    nsp_window_skip_byte_order_mark(stages->text);
    return NSP_OK;
}

static void close_chain(chain *stages)
{
    nsp_window_free(&stages->converted);
    nsp_transcoder_free(&stages->transcoder);
    nsp_window_free(&stages->unpacked);
    nsp_decompressor_free(&stages->decompressor);
    nsp_window_free(&stages->stored);
}

/* ---- Choosing the reader --------------------------------------------------------------------- */

static nsp_status read_document(nsp_document *document)
{
    const nsp_text head = nsp_window_text(document->input);
    const nsp_place place = {.source = document->input->source};
    if (nsp_text_starts_with(head, NSP_TEXT(NSP_STORE_MAGIC)))
        return nsp_fail_at(document->task, NSP_ERR_SYNTAX, &place,
                           "this is a store, which can only be read as a plain file, by its path");
    const char *const foreign = nsp_sniff_foreign(head);
    if (foreign)
        return nsp_fail_at(document->task, NSP_ERR_SYNTAX, &place,
                           "this is %s; expected N-Triples, N-Quads, Turtle, TriG or RDF/XML",
                           foreign);
    const bool said_xml = document->format == NSP_FORMAT_RDFXML;
    if (document->is_settled ? !said_xml : !nsp_sniff_xml(head, said_xml))
        return nsp_read_turtle(document);
    nsp_document_overrule(document, NSP_FORMAT_RDFXML);
    return nsp_read_rdfxml(document);
}

static void report_skipped(const nsp_document *document)
{
    const uint64_t count = document->skipped;
    if (document->settings->skipped)
        *document->settings->skipped += count;
    if (count > 0)
        nsp_warn(document->task, &(nsp_place){.source = document->input->source},
                 "skipped %" PRIu64 " bad statement%s", count, count == 1 ? "" : "s");
}

/* A stream whose bytes count as the task's progress. */
typedef struct {
    nsp_task *task;
    nsp_read_fn read;
    void *user;
} meter;

static nsp_status read_metered(void *user, char *buffer, size_t capacity, size_t *length)
{
    const meter *const from = user;
    NSP_TRY(from->read(from->user, buffer, capacity, length));
    from->task->progress.done += *length;
    return NSP_OK;
}

/* `size` is 0 if it is not known. `regular_file` is the descriptor behind `read`, or NULL. */
static nsp_status read_sized(nsp_task *task, nsp_read_fn read, void *user, uint64_t size,
                             const int *regular_file, const nsp_read_settings *settings,
                             const nsp_read_sink *sink)
{
    const bool is_given = settings->format != NSP_FORMAT_AUTO;
    const nsp_format format = is_given ? settings->format : nsp_format_of_file(settings->source);
    if ((unsigned)format > NSP_FORMAT_RDFXML)
        return nsp_fail(task, NSP_ERR_MISUSE,
                        "RDF cannot be read from %s; use ntriples, nquads, turtle, trig or rdfxml",
                        nsp_format_title(format));
    chain stages;
    meter from = {task, read, user};
    nsp_task_enter(task, NSP_PHASE_READING, size);
    nsp_status status =
        open_chain(&stages, task, settings->source, settings->encoding, read_metered, &from);
    nsp_document document = {
        .task = task,
        .settings = settings,
        .sink = sink,
        .file = stages.text == &stages.stored ? regular_file : NULL,
        .input = stages.text,
        .format = format,
        .is_settled = is_given || (settings->strict && format != NSP_FORMAT_AUTO),
    };
    if (status == NSP_OK)
        status = read_document(&document);
    if (status == NSP_OK)
        report_skipped(&document);
    close_chain(&stages);
    return status;
}

nsp_status nsp_read_stream(nsp_task *task, nsp_read_fn read, void *user,
                           const nsp_read_settings *settings, const nsp_read_sink *sink)
{
    return read_sized(task, read, user, 0, NULL, settings, sink);
}

/* ---- Text in memory -------------------------------------------------------------------------- */

nsp_status nsp_read_text(nsp_task *task, nsp_text document, const nsp_read_settings *settings,
                         const nsp_read_sink *sink)
{
    return read_sized(task, nsp_read_memory, &document, document.length, NULL, settings, sink);
}

static nsp_status copy_valid_text(nsp_window *input, nsp_buffer *out)
{
    while (!input->ended)
        NSP_TRY(nsp_window_fill(input));
    const nsp_text text = nsp_window_text(input);
    const size_t valid = nsp_utf8_valid_length(text);
    if (valid < text.length)
        return nsp_window_refuse_encoding(input, text.bytes + valid);
    nsp_buffer_add(out, text);
    return out->status;
}

nsp_status nsp_decode_text(nsp_task *task, nsp_text saved, const char *source, const char *encoding,
                           nsp_buffer *out)
{
    chain stages;
    nsp_status status = open_chain(&stages, task, source, encoding, nsp_read_memory, &saved);
    if (status == NSP_OK)
        status = copy_valid_text(stages.text, out);
    close_chain(&stages);
    return status;
}

/* ---- Files ----------------------------------------------------------------------------------- */

typedef struct {
    nsp_task *task;
    const char *path;
    int descriptor;
} file;

static nsp_status read_descriptor(void *user, char *buffer, size_t capacity, size_t *length)
{
    const file *const from = user;
    for (;;) {
        const ssize_t count = read(from->descriptor, buffer, capacity);
        if (count >= 0) {
            *length = (size_t)count;
            return NSP_OK;
        }
        if (errno != EINTR)
            return nsp_fail_on_file(from->task, NSP_ERR_IO, from->path, "read", errno);
        NSP_TRY(nsp_task_poll(from->task));
    }
}

nsp_status nsp_read_file(nsp_task *task, const char *path, const nsp_read_settings *settings,
                         const nsp_read_sink *sink)
{
    file from = {task, path, open(path, O_RDONLY | O_CLOEXEC)};
    if (from.descriptor < 0)
        return nsp_fail_on_file(task, NSP_ERR_NOT_FOUND, path, "open", errno);
    nsp_read_settings named = *settings;
    named.source = settings->source ? settings->source : path;
    struct stat facts = {0};
    nsp_status status = NSP_OK;
    if (fstat(from.descriptor, &facts) == 0 && S_ISDIR(facts.st_mode))
        status = nsp_fail_on_file(task, NSP_ERR_NOT_FOUND, path, "open", EISDIR);
    else if (S_ISREG(facts.st_mode))
        status = read_sized(task, read_descriptor, &from, (uint64_t)facts.st_size, &from.descriptor,
                            &named, sink);
    else
        status = read_sized(task, read_descriptor, &from, 0, NULL, &named, sink);
    (void)close(from.descriptor); /* it was only read, so nothing can be lost */
    return status;
}
