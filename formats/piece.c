#include "formats/piece.h"

#include <errno.h>
#include <unistd.h>

#include "formats/plain_line.h"
#include "formats/scan.h"

enum { RECENT_BITS = 12, SPELLED_BYTES_PER_BYTE = 2 };

typedef struct {
    nsp_text_piece *piece;
    const nsp_document *document;
    nsp_heap *heap;
    uint64_t (*hash)(const nsp_term *term);
    /* The last term with each start of a hash. One that is pushed out is merely listed again. */
    uint32_t *recent;
} scanner;

nsp_text_piece nsp_piece_new(nsp_heap *heap)
{
    return (nsp_text_piece){.text.heap = heap, .spelled.heap = heap};
}

static inline bool is_spelled_alike(const nsp_term *a, const nsp_term *b)
{
    return a->kind == b->kind && nsp_text_equal(a->value, b->value) &&
           (a->kind != NSP_LITERAL ||
            (nsp_text_equal(a->datatype, b->datatype) && nsp_text_equal(a->language, b->language)));
}

NSP_SPECIALISED nsp_status number_term(const scanner *s, const nsp_term *term, uint32_t *number)
{
    nsp_text_piece *const piece = s->piece;
    const uint64_t hash = s->hash(term);
    uint32_t *const recent = &s->recent[hash >> (64 - RECENT_BITS)];
    *number = *recent;
    if (piece->hashes.items[*number] == hash &&
        is_spelled_alike(&piece->terms.items[*number], term))
        return NSP_OK;
    *number = *recent = (uint32_t)piece->terms.count;
    NSP_TRY(NSP_PUSH(s->heap, &piece->hashes, hash));
    return NSP_PUSH(s->heap, &piece->terms, *term);
}

/* Lines tend to repeat the subject and the graph of the one before. `*number` is that one's. */
NSP_SPECIALISED nsp_status renumber_term(const scanner *s, const nsp_term *term, uint32_t *number)
{
    if (term->kind == NSP_IRI && is_spelled_alike(&s->piece->terms.items[*number], term))
        return NSP_OK;
    return number_term(s, term, number);
}

/* `end` is where a plain line ends. A CRLF counts once. */
static uint32_t line_ends_before(const char *end)
{
    uint32_t count = 0;
    for (; nsp_is_line_end(end[-1]); end--)
        count += end[-1] == '\r' || end[-2] != '\r';
    return count;
}

/* The text of a stream lies in the cache of the core that read it. */
NSP_SPECIALISED void prefetch_text(const nsp_buffer *text, size_t at)
{
    enum { DISTANCE = 2048, CACHE_LINE = 64, LINES = 3 };
    if (at + DISTANCE + LINES * CACHE_LINE < text->length)
        for (size_t i = 0; i < LINES; i++)
            __builtin_prefetch(text->bytes + at + DISTANCE + i * CACHE_LINE);
}

/* Extends the run up to the first line that is not plain. */
static nsp_status scan_run(const scanner *s, nsp_line_run *run)
{
    nsp_text_piece *const piece = s->piece;
    nsp_numbered_quad numbers = {0};
    for (nsp_quad quad; run->end < piece->text.length; run->quad_count++) {
        prefetch_text(&piece->text, run->end);
        const char *const next =
            nsp_scan_plain_line(s->document, piece->text.bytes + run->end, &piece->spelled, &quad);
        if (!next)
            break;
        if (quad.graph.kind == NSP_UNBOUND)
            numbers.graph = 0;
        else
            NSP_TRY(renumber_term(s, &quad.graph, &numbers.graph));
        NSP_TRY(renumber_term(s, &quad.subject, &numbers.subject));
        NSP_TRY(number_term(s, &quad.predicate, &numbers.predicate));
        NSP_TRY(number_term(s, &quad.object, &numbers.object));
        NSP_TRY(NSP_PUSH(s->heap, &piece->quads, numbers));
        run->has_graphs |= numbers.graph != 0;
        run->line_ends += line_ends_before(next);
        run->end = (uint32_t)(next - piece->text.bytes);
    }
    return NSP_OK;
}

static uint32_t next_line(const nsp_buffer *text, uint32_t at)
{
    while (at < text->length && !nsp_is_line_end(text->bytes[at]))
        at++;
    while (at < text->length && nsp_is_line_end(text->bytes[at]))
        at++;
    return at;
}

static nsp_status scan_runs(const scanner *s)
{
    nsp_text_piece *const piece = s->piece;
    if (!nsp_buffer_reserve(&piece->spelled, SPELLED_BYTES_PER_BYTE * piece->text.length))
        return NSP_ERR_NO_MEMORY;
    NSP_TRY(NSP_PUSH(s->heap, &piece->terms, (nsp_term){.kind = NSP_UNBOUND}));
    NSP_TRY(NSP_PUSH(s->heap, &piece->hashes, 0));
    for (uint32_t at = 0; at < piece->text.length;) {
        nsp_line_run run = {.start = at, .end = at, .first_quad = (uint32_t)piece->quads.count};
        NSP_TRY(scan_run(s, &run));
        if (run.quad_count > 0)
            NSP_TRY(NSP_PUSH(s->heap, &piece->runs, run));
        at = next_line(&piece->text, run.end);
    }
    return NSP_RESERVE(s->heap, &piece->ids, piece->terms.count);
}

static nsp_status read_text(nsp_text_piece *piece, int file)
{
    for (size_t done = 0; done < piece->text.length;) {
        const ssize_t count = pread(file, piece->text.bytes + done, piece->text.length - done,
                                    (off_t)(piece->offset_in_file + done));
        piece->read_error = count < 0 ? errno : 0;
        if (count > 0)
            done += (size_t)count;
        else if (piece->read_error != EINTR)
            return NSP_ERR_IO;
    }
    return NSP_OK;
}

void nsp_piece_scan(nsp_text_piece *piece, const nsp_document *document)
{
    const nsp_read_sink *const sink = document->sink;
    uint32_t recent[1 << RECENT_BITS] = {0};
    piece->runs.count = piece->quads.count = piece->terms.count = piece->hashes.count = 0;
    nsp_buffer_clear(&piece->spelled);
    piece->status = piece->is_unread ? read_text(piece, *document->file) : NSP_OK;
    if (piece->status == NSP_OK)
        piece->status =
            scan_runs(&(scanner){piece, document, piece->text.heap, sink->hash, recent});
    if (piece->status != NSP_OK || piece->runs.count == 0)
        return;
    const nsp_quad_batch batch = nsp_piece_batch(piece, &piece->runs.items[0]);
    sink->look_up(sink->user, &batch);
}

nsp_quad_batch nsp_piece_batch(const nsp_text_piece *piece, const nsp_line_run *run)
{
    return (nsp_quad_batch){.terms = piece->terms.items,
                            .hashes = piece->hashes.items,
                            .ids = piece->ids.items,
                            .term_count = piece->terms.count,
                            .quads = piece->quads.items + run->first_quad,
                            .count = run->quad_count};
}

void nsp_piece_free(nsp_text_piece *piece)
{
    nsp_buffer_free(&piece->text);
    NSP_VECTOR_FREE(&piece->runs);
    NSP_VECTOR_FREE(&piece->quads);
    NSP_VECTOR_FREE(&piece->terms);
    NSP_VECTOR_FREE(&piece->hashes);
    NSP_VECTOR_FREE(&piece->ids);
    nsp_buffer_free(&piece->spelled);
}
