#include "formats/scout.h"

#include <unistd.h>

#include "base/crew.h"
#include "base/file.h"
#include "formats/piece.h"
#include "formats/scan.h"

enum {
    MOST_THREADS = 8,  /* more would only wait for the one that feeds the sink */
    MOST_PIECES = 16,  /* enough for the others while that one is held up */
    FEWEST_PIECES = 2, /* for one thread, whose cache they then fit */
    TAIL_BYTES = 4096
};

struct nsp_scout {
    nsp_document *document;
    nsp_read_fn read; /* the window's own source */
    void *user;
    uint64_t delivered; /* the offset in the stream of the window's end */

    nsp_crew crew;
    nsp_text_piece ring[MOST_PIECES];
    size_t ring_size;
    size_t first, end; /* the pieces that the parser has not passed */
    bool is_first_scanned;
    size_t next_run; /* in the first piece */

    /* What follows the pieces: a line that was cut, then the source's failure or the source. */
    uint64_t frontier;
    nsp_text cut_line;
    bool is_source_spent;
    nsp_status failure;
    nsp_error error;
};

static nsp_text_piece *piece_at(nsp_scout *scout, size_t number)
{
    return &scout->ring[number % scout->ring_size];
}

static void scan_piece(void *context, size_t number)
{
    nsp_scout *const scout = context;
    nsp_piece_scan(piece_at(scout, number), scout->document);
}

static nsp_status await_piece(nsp_scout *scout, size_t number)
{
    nsp_task *const task = scout->document->task;
    const char *const source = scout->document->input->source;
    const nsp_text_piece *const piece = piece_at(scout, number);
    nsp_crew_await(&scout->crew, number);
    if (piece->status != NSP_ERR_IO)
        return piece->status;
    if (piece->read_error != 0)
        return nsp_fail_on_file(task, NSP_ERR_IO, source, "read", piece->read_error);
    return nsp_fail_at(task, NSP_ERR_IO, &(nsp_place){.source = source},
                       "the file was cut short while it was read");
}

/* ---- Reading ahead --------------------------------------------------------------------------- */

static size_t whole_lines_in(const char *bytes, size_t length)
{
    while (length > 0 && !nsp_is_line_end(bytes[length - 1]))
        length--;
    return length;
}

/* Finds where a piece of a file ends, and leaves the reading to the thread that will scan it.
 * Does nothing and returns false if there is no line end near there, or anything fails. */
static bool mark_out_in_file(nsp_scout *scout, nsp_text_piece *piece)
{
    enum { HEAD_BYTES = NSP_SCOUT_PIECE_BYTES - TAIL_BYTES };
    const int *const file = scout->document->file;
    if (!file || scout->cut_line.length > HEAD_BYTES)
        return false;
    const off_t start = lseek(*file, 0, SEEK_CUR) - (off_t)scout->cut_line.length;
    char tail[TAIL_BYTES];
    if (start < 0 || pread(*file, tail, sizeof tail, start + HEAD_BYTES) != sizeof tail)
        return false;
    const size_t length = HEAD_BYTES + whole_lines_in(tail, sizeof tail);
    if (length == HEAD_BYTES || lseek(*file, start + (off_t)length, SEEK_SET) < 0)
        return false;
    scout->document->task->progress.done += length - scout->cut_line.length;
    scout->cut_line.length = 0;
    piece->offset_in_file = (uint64_t)start;
    piece->text.length = length;
    memset(piece->text.bytes + length, 0, NSP_WINDOW_PADDING);
    return true;
}

/* A failure is kept until the parser gets there, since an error before it must come first. */
static nsp_status read_ahead(nsp_scout *scout, nsp_buffer *text)
{
    nsp_task *const task = scout->document->task;
    while (!scout->is_source_spent && text->length < NSP_SCOUT_PIECE_BYTES) {
        const size_t room = NSP_SCOUT_PIECE_BYTES + NSP_WINDOW_SLACK - text->length;
        size_t length = 0;
        NSP_TRY(nsp_task_poll(task));
        scout->failure = nsp_read_checked(task, scout->read, scout->user,
                                          text->bytes + text->length, room, &length);
        text->length += length;
        scout->is_source_spent = length == 0;
    }
    if (scout->failure != NSP_OK) {
        scout->error = task->error;
        nsp_error_clear(&task->error);
    }
    return NSP_OK;
}

static nsp_status read_text(nsp_scout *scout, nsp_buffer *text)
{
    nsp_buffer_add(text, scout->cut_line);
    NSP_TRY(read_ahead(scout, text));
    memset(text->bytes + text->length, 0, NSP_WINDOW_PADDING);
    const size_t whole_lines = whole_lines_in(text->bytes, text->length);
    const size_t kept = whole_lines > 0 ? whole_lines : text->length;
    scout->cut_line = (nsp_text){text->bytes + kept, text->length - kept};
    text->length = kept;
    return NSP_OK;
}

static nsp_status add_piece(nsp_scout *scout)
{
    nsp_text_piece *const piece = piece_at(scout, scout->end);
    nsp_buffer *const text = &piece->text;
    nsp_buffer_clear(text);
    if (!nsp_buffer_reserve(text, NSP_SCOUT_PIECE_BYTES + NSP_WINDOW_SLACK + NSP_WINDOW_PADDING))
        return NSP_ERR_NO_MEMORY;
    piece->is_unread = mark_out_in_file(scout, piece);
    NSP_TRY(piece->is_unread ? nsp_task_poll(scout->document->task) : read_text(scout, text));
    piece->offset = scout->frontier;
    scout->frontier += text->length;
    scout->end++;
    return NSP_OK;
}

static bool can_add_piece(const nsp_scout *scout)
{
    return !scout->is_source_spent && scout->end - scout->first < scout->ring_size;
}

/* ---- Serving the window ---------------------------------------------------------------------- */

static nsp_status read_past_pieces(nsp_scout *scout, char *buffer, size_t capacity, size_t *length)
{
    if (scout->cut_line.length > 0)
        return nsp_read_memory(&scout->cut_line, buffer, capacity, length);
    if (scout->failure != NSP_OK)
        scout->document->task->error = scout->error;
    if (scout->is_source_spent)
        return scout->failure;
    NSP_TRY(scout->read(scout->user, buffer, capacity, length));
    scout->is_source_spent = *length == 0;
    return NSP_OK;
}

static nsp_status serve(void *user, char *buffer, size_t capacity, size_t *length)
{
    nsp_scout *const scout = user;
    *length = 0;
    for (size_t number = scout->first; number < scout->end; number++) {
        const nsp_text_piece *const piece = piece_at(scout, number);
        const uint64_t start = scout->delivered - piece->offset;
        if (start < piece->text.length) {
            NSP_TRY(await_piece(scout, number));
            nsp_text rest = {piece->text.bytes + start, piece->text.length - (size_t)start};
            NSP_TRY(nsp_read_memory(&rest, buffer, capacity, length));
            scout->delivered += *length;
            return NSP_OK;
        }
    }
    NSP_TRY(read_past_pieces(scout, buffer, capacity, length));
    scout->frontier = scout->delivered += *length;
    return NSP_OK;
}

/* ---- Taking runs ----------------------------------------------------------------------------- */

/* Makes the first piece the one that holds `position`, or the first after it, if there is one. */
static nsp_status catch_up(nsp_scout *scout, uint64_t position)
{
    for (;;) {
        while (can_add_piece(scout)) {
            NSP_TRY(add_piece(scout));
            nsp_crew_offer(&scout->crew, scout->end);
        }
        if (scout->first == scout->end)
            return NSP_OK;
        const nsp_text_piece *const piece = piece_at(scout, scout->first);
        if (!scout->is_first_scanned)
            NSP_TRY(await_piece(scout, scout->first));
        scout->is_first_scanned = true;
        if (position < piece->offset + piece->text.length)
            return NSP_OK;
        scout->first++;
        scout->is_first_scanned = false;
        scout->next_run = 0;
    }
}

static const nsp_line_run *run_at(nsp_scout *scout, uint64_t position)
{
    if (scout->first == scout->end)
        return NULL;
    const nsp_text_piece *const piece = piece_at(scout, scout->first);
    for (; scout->next_run < piece->runs.count; scout->next_run++) {
        const nsp_line_run *const run = &piece->runs.items[scout->next_run];
        if (piece->offset + run->start >= position)
            return piece->offset + run->start == position ? run : NULL;
    }
    return NULL;
}

nsp_status nsp_scout_take_runs(nsp_scout *scout, bool has_graphs)
{
    nsp_window *const input = scout->document->input;
    const nsp_read_sink *const sink = scout->document->sink;
    for (;;) {
        const uint64_t position = scout->delivered - nsp_window_text(input).length;
        NSP_TRY(catch_up(scout, position));
        const nsp_line_run *const run = run_at(scout, position);
        if (!run || (run->has_graphs && !has_graphs))
            return NSP_OK;
        const nsp_text_piece *const piece = piece_at(scout, scout->first);
        const nsp_quad_batch batch = nsp_piece_batch(piece, run);
        NSP_TRY(sink->batch(sink->user, &batch));
        const nsp_text lines = {piece->text.bytes + run->start, run->end - run->start};
        scout->delivered += nsp_window_jump(input, lines, run->line_ends);
    }
}

nsp_status nsp_scout_start(nsp_document *document, nsp_scout **scout)
{
    nsp_window *const input = document->input;
    nsp_scout *const made = *scout = nsp_allocate_zeroed(document->task->heap, 1, sizeof *made);
    if (!made)
        return NSP_ERR_NO_MEMORY;
    made->document = document;
    made->ring_size = document->task->threads > 1 ? MOST_PIECES : FEWEST_PIECES;
    made->read = input->read;
    made->user = input->user;
    made->delivered = made->frontier = nsp_window_text(input).length;
    made->is_source_spent = input->ended;
    input->read = serve;
    input->user = made;
    for (size_t i = 0; i < MOST_PIECES; i++)
        made->ring[i] = nsp_piece_new(document->task->heap);
    while (can_add_piece(made))
        NSP_TRY(add_piece(made));
    const size_t threads =
        made->is_source_spent ? 1 : nsp_min(document->task->threads, MOST_THREADS);
    nsp_crew_start(&made->crew, threads, scan_piece, made);
    nsp_crew_offer(&made->crew, made->end);
    return NSP_OK;
}

void nsp_scout_free(nsp_scout *scout)
{
    if (!scout)
        return;
    nsp_crew_stop(&scout->crew);
    for (size_t i = 0; i < MOST_PIECES; i++)
        nsp_piece_free(&scout->ring[i]);
    nsp_release(scout);
}
