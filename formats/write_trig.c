/* TriG, and so Turtle, grouped by graph, subject and predicate.
 *
 * Triples are grouped in batches, so memory is bounded, and a result that fits in one is grouped
 * perfectly whatever its order. Each batch is preceded by the prefixes that it is first to use. */
#include "base/sort.h"
#include "base/term.h"
#include "formats/term_syntax.h"
#include "formats/writer_class.h"

enum { BATCH_TRIPLES = 8192, BATCH_BYTES = 1024 * 1024 };

/* The parts of a statement, in the order in which they group it. */
enum { GRAPH, SUBJECT, PREDICATE, OBJECT, PARTS };

typedef struct {
    size_t offsets[PARTS + 1];
    uint32_t ranks[OBJECT]; /* the first statement that has the same parts up to this one */
} statement;

typedef struct {
    nsp_buffer texts;
    NSP_VECTOR(statement) batch;
    NSP_VECTOR(uint32_t) order;
    nsp_map first_seen; /* by hash: a collision can only spoil the grouping */

    bool *is_declared; /* for each prefix */
    nsp_buffer declarations;

    bool is_open;            /* a statement has been written and has not had its dot */
    nsp_buffer last[OBJECT]; /* its parts */
    bool has_written;
} trig;

/* ---- Writing --------------------------------------------------------------------------------- */

static nsp_text part_of(const trig *state, const statement *from, size_t part)
{
    return (nsp_text){state->texts.bytes + from->offsets[part],
                      from->offsets[part + 1] - from->offsets[part]};
}

static void close_statement(nsp_buffer *out, trig *state, bool with_graph)
{
    if (state->is_open)
        nsp_buffer_add_string(out,
                              with_graph && state->last[GRAPH].length > 0 ? " .\n}\n" : " .\n");
    state->is_open = false;
}

static void start_paragraph(nsp_buffer *out, trig *state)
{
    if (state->has_written)
        nsp_buffer_add_byte(out, '\n');
    state->has_written = true;
}

static size_t count_shared_parts(trig *state, const statement *next)
{
    size_t shared = 0;
    while (state->is_open && shared < OBJECT &&
           nsp_text_equal(part_of(state, next, shared), nsp_buffer_text(&state->last[shared])))
        shared++;
    return shared;
}

static void add_indented(nsp_buffer *out, const char *before, size_t depth)
{
    nsp_buffer_add_string(out, before);
    while (depth-- > 0)
        nsp_buffer_add_string(out, "    ");
}

static nsp_status write_statement(nsp_buffer *out, trig *state, const statement *next)
{
    const size_t shared = count_shared_parts(state, next);
    const size_t depth = part_of(state, next, GRAPH).length > 0;
    if (shared <= SUBJECT) {
        close_statement(out, state, shared == GRAPH);
        start_paragraph(out, state);
        if (shared == GRAPH && depth > 0) {
            nsp_buffer_add(out, part_of(state, next, GRAPH));
            nsp_buffer_add_string(out, " {\n");
        }
        add_indented(out, "", depth);
    } else if (shared == PREDICATE) {
        add_indented(out, " ;\n", depth + 1);
    } else {
        add_indented(out, " ,\n", depth + 2);
    }
    for (size_t part = shared; part < OBJECT; part++) {
        nsp_buffer_clear(&state->last[part]);
        nsp_buffer_add(&state->last[part], part_of(state, next, part));
        NSP_TRY(state->last[part].status);
        if (part != GRAPH) {
            nsp_buffer_add(out, part_of(state, next, part));
            nsp_buffer_add_byte(out, ' ');
        }
    }
    nsp_buffer_add(out, part_of(state, next, OBJECT));
    state->is_open = true;
    return NSP_OK;
}

static int compare_ranks(void *context, uint32_t a, uint32_t b)
{
    const statement *const batch = context;
    for (size_t part = GRAPH; part < OBJECT; part++)
        if (batch[a].ranks[part] != batch[b].ranks[part])
            return batch[a].ranks[part] < batch[b].ranks[part] ? -1 : 1;
    return 0;
}

static nsp_status write_batch(nsp_writer *writer)
{
    trig *const state = writer->state;
    NSP_TRY(state->declarations.status);
    if (state->declarations.length > 0) {
        close_statement(&writer->out, state, true);
        start_paragraph(&writer->out, state);
        nsp_buffer_add(&writer->out, nsp_buffer_text(&state->declarations));
    }
    NSP_TRY(nsp_sort(writer->task, state->order.items, state->order.count, compare_ranks,
                     state->batch.items));
    for (size_t i = 0; i < state->order.count; i++)
        NSP_TRY(write_statement(&writer->out, state, &state->batch.items[state->order.items[i]]));
    state->batch.count = state->order.count = 0;
    nsp_buffer_clear(&state->texts);
    nsp_buffer_clear(&state->declarations);
    nsp_map_free(&state->first_seen);
    return NSP_OK;
}

/* ---- Collecting ------------------------------------------------------------------------------ */

static void add_term(nsp_writer *writer, const nsp_term *term)
{
    trig *const state = writer->state;
    const nsp_prefixes *const prefixes = writer->settings.prefixes;
    const nsp_prefix *const prefix = nsp_format_term_short(&state->texts, term, prefixes);
    if (!prefix || state->is_declared[prefix - prefixes->list.items])
        return;
    state->is_declared[prefix - prefixes->list.items] = true;
    nsp_buffer_add_string(&state->declarations, "@prefix ");
    nsp_buffer_add(&state->declarations, prefix->name);
    nsp_buffer_add_string(&state->declarations, ": ");
    nsp_format_term_short(&state->declarations, &(nsp_term){NSP_IRI, .value = prefix->iri}, NULL);
    nsp_buffer_add_string(&state->declarations, " .\n");
}

static nsp_status rank(trig *state, statement *next)
{
    uint64_t hash = 0;
    for (size_t part = GRAPH; part < OBJECT; part++) {
        const nsp_text text = part_of(state, next, part);
        hash = nsp_hash_bytes(text.bytes, text.length, hash);
        next->ranks[part] = nsp_map_get(&state->first_seen, hash);
        if (next->ranks[part] == NSP_MAP_ABSENT) {
            next->ranks[part] = (uint32_t)state->batch.count + 1;
            NSP_TRY(nsp_map_put(state->texts.heap, &state->first_seen, hash, next->ranks[part]));
        }
    }
    return NSP_OK;
}

static nsp_status collect_row(nsp_writer *writer, const nsp_term *row)
{
    trig *const state = writer->state;
    const nsp_term no_graph = {.kind = NSP_UNBOUND};
    const nsp_term *const terms[PARTS] = {
        writer->settings.kind == NSP_RESULT_QUADS ? &row[3] : &no_graph, &row[0], &row[1], &row[2]};
    const bool is_type = nsp_text_equal(row[1].value, NSP_TEXT(NSP_RDF "type"));
    statement next = {.offsets = {state->texts.length}};
    for (size_t part = GRAPH; part < PARTS; part++) {
        if (part == PREDICATE && is_type)
            nsp_buffer_add_byte(&state->texts, 'a');
        else
            add_term(writer, terms[part]);
        next.offsets[part + 1] = state->texts.length;
    }
    NSP_TRY(state->texts.status);
    NSP_TRY(rank(state, &next));
    if (is_type)
        next.ranks[PREDICATE] = 0; /* a subject's types come first */
    NSP_TRY(NSP_PUSH(writer->task->heap, &state->order, (uint32_t)state->batch.count));
    NSP_TRY(NSP_PUSH(writer->task->heap, &state->batch, next));
    const bool is_full = state->batch.count == BATCH_TRIPLES || state->texts.length >= BATCH_BYTES;
    return is_full ? write_batch(writer) : NSP_OK;
}

static nsp_status begin(nsp_writer *writer)
{
    trig *const state = writer->state;
    nsp_heap *const heap = writer->task->heap;
    state->texts.heap = state->declarations.heap = heap;
    for (size_t part = GRAPH; part < OBJECT; part++)
        state->last[part].heap = heap;
    const nsp_prefixes *const prefixes = writer->settings.prefixes;
    state->is_declared =
        nsp_allocate_zeroed(heap, prefixes ? prefixes->list.count : 0, sizeof(bool));
    return state->is_declared ? NSP_OK : NSP_ERR_NO_MEMORY;
}

static nsp_status end(nsp_writer *writer)
{
    NSP_TRY(write_batch(writer));
    close_statement(&writer->out, writer->state, true);
    return NSP_OK;
}

static void release(nsp_writer *writer)
{
    trig *const state = writer->state;
    nsp_buffer_free(&state->texts);
    NSP_VECTOR_FREE(&state->batch);
    NSP_VECTOR_FREE(&state->order);
    nsp_map_free(&state->first_seen);
    nsp_release(state->is_declared);
    nsp_buffer_free(&state->declarations);
    for (size_t part = GRAPH; part < OBJECT; part++)
        nsp_buffer_free(&state->last[part]);
}

const nsp_writer_class nsp_trig_writer = {
    .state_size = sizeof(trig),
    .begin = begin,
    .row = collect_row,
    .end = end,
    .release = release,
};
