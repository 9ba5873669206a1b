/* An image is a run of 32-bit words:
 *
 *   image     = triple count, label width, adjacency (SPO), adjacency (OSP), POS
 *   adjacency = keys, starts, ends, labels
 *   keys      = count, block count, ids, blocks
 *   POS       = keys (the predicates), entries, objects, starts, ends, object blocks,
 *               subjects, subject blocks
 *
 * Each array's length follows from what stands before it. */
#include "index/image.h"

#include "base/limits.h"
#include "base/sort.h"

enum { SUBJECT, PREDICATE, OBJECT, TRIPLE_WORDS };
enum {
    BLOCK_WORDS = sizeof(nsp_key_block) / sizeof(uint32_t),
    ENTRY_WORDS = sizeof(nsp_relation_entry) / sizeof(uint32_t),
    FEWEST_KEYS_WITH_BLOCKS = 8
};

static size_t label_words(size_t count, size_t width)
{
    return (count * width + sizeof(uint32_t) - 1) / sizeof(uint32_t);
}

/* ---- Viewing ------------------------------------------------------------------------------- */

/* The image of a graph without triples is all zeros but for its label width. */
static const uint32_t no_triples[16 + NSP_SLICE_PADDING] = {0, 1};

typedef struct {
    const uint32_t *at;
    size_t left;
    bool overrun;
} cursor;

/* Past the end, this gives a few zeros. */
static const void *take(cursor *c, uint64_t words)
{
    c->overrun |= words > c->left;
    if (c->overrun)
        return no_triples + 2;
    c->at += words;
    c->left -= (size_t)words;
    return c->at - words;
}

static nsp_keys take_keys(cursor *c)
{
    const uint32_t *const counts = take(c, 2);
    const nsp_id *const items = take(c, counts[0]);
    return nsp_keys_view(items, counts[0], take(c, (uint64_t)counts[1] * BLOCK_WORDS), counts[1]);
}

static nsp_adjacency take_adjacency(cursor *c, uint32_t count, size_t width)
{
    nsp_adjacency adjacency = {.keys = take_keys(c), .edge_count = count};
    adjacency.starts = take(c, (uint64_t)adjacency.keys.count + 1);
    adjacency.ends = take(c, count);
    adjacency.predicates = (nsp_labels){take(c, label_words(count, width)), width};
    return adjacency;
}

static bool take_graph(cursor *c, nsp_graph *graph)
{
    const uint32_t *const header = take(c, 2);
    if (header[1] != 1 && header[1] != 2 && header[1] != 4)
        return false;
    graph->triple_count = header[0];
    graph->spo = take_adjacency(c, header[0], header[1]);
    graph->osp = take_adjacency(c, header[0], header[1]);
    graph->pos.predicates = take_keys(c);
    graph->pos.entries = take(c, ((uint64_t)graph->pos.predicates.count + 1) * ENTRY_WORDS);
    if (c->overrun)
        return false;
    const nsp_relation_entry totals = graph->pos.entries[graph->pos.predicates.count];
    graph->pos.objects = take(c, totals.objects);
    graph->pos.starts = take(c, (uint64_t)totals.objects + 1);
    graph->pos.ends = take(c, header[0]);
    graph->pos.object_blocks = take(c, (uint64_t)totals.object_blocks * BLOCK_WORDS);
    graph->pos.subjects = take(c, totals.subjects);
    graph->pos.subject_blocks = take(c, (uint64_t)totals.subject_blocks * BLOCK_WORDS);
    return !c->overrun;
}

nsp_graph nsp_image_view(const uint32_t *words, size_t available)
{
    nsp_graph graph;
    if (!take_graph(&(cursor){words, available, false}, &graph))
        (void)take_graph(&(cursor){no_triples, NSP_COUNT_OF(no_triples), false}, &graph);
    return graph;
}

nsp_status nsp_graph_list(nsp_heap *heap, const nsp_graph *graph, nsp_triple_vector *triples)
{
    NSP_TRY(NSP_RESERVE(heap, triples, nsp_graph_size(graph)));
    const size_t end = triples->count + nsp_graph_size(graph);
    const nsp_ids subjects = nsp_graph_subjects(graph);
    for (size_t i = 0; i < subjects.count; i++) {
        const nsp_edges out = nsp_graph_out(graph, subjects.items[i]);
        for (size_t j = 0; j < out.count && triples->count < end; j++)
            triples->items[triples->count++] =
                (nsp_triple){subjects.items[i], nsp_label_at(out.predicates, j), out.ends[j]};
    }
    return NSP_OK;
}

/* ---- Building ------------------------------------------------------------------------------ */

/* The image moves as it grows, so its parts are known by their offsets. */
typedef struct {
    nsp_task *task;
    nsp_image *image;
    nsp_id (*rows)[TRIPLE_WORDS];
    size_t count;
    uint32_t *spare; /* as large as the rows */
    size_t label_width;
} builder;

static nsp_status append_zeros(builder *b, size_t words, size_t *offset)
{
    NSP_TRY(NSP_RESERVE(b->task->heap, b->image, words + 1));
    *offset = b->image->count;
    memset(b->image->items + *offset, 0, words * sizeof(uint32_t));
    b->image->count += words;
    return NSP_OK;
}

static nsp_status append(builder *b, const uint32_t *words, size_t count)
{
    NSP_TRY(NSP_RESERVE(b->task->heap, b->image, count + 1));
    memcpy(b->image->items + b->image->count, words, count * sizeof *words);
    b->image->count += count;
    return NSP_OK;
}

static nsp_status append_column(builder *b, size_t column)
{
    for (size_t i = 0; i < b->count; i++)
        b->spare[i] = b->rows[i][column];
    return append(b, b->spare, b->count);
}

static nsp_status append_labels(builder *b)
{
    size_t offset = 0;
    NSP_TRY(append_zeros(b, label_words(b->count, b->label_width), &offset));
    uint8_t *const bytes = (uint8_t *)(b->image->items + offset);
    for (size_t i = 0; i < b->count; i++) {
        const nsp_id id = b->rows[i][PREDICATE];
        if (b->label_width == 1)
            bytes[i] = (uint8_t)id;
        else if (b->label_width == 2)
            memcpy(bytes + 2 * i, &(uint16_t){(uint16_t)id}, 2);
        else
            memcpy(bytes + 4 * i, &id, 4);
    }
    return NSP_OK;
}

/* Appends blocks for the keys at `offset`, unless that would take more than one block a key. */
static nsp_status append_blocks(builder *b, size_t offset, uint32_t count, uint32_t *block_count)
{
    *block_count = 0;
    if (count < FEWEST_KEYS_WITH_BLOCKS)
        return NSP_OK;
    const nsp_id first = b->image->items[offset];
    const uint32_t needed = (b->image->items[offset + count - 1] - first) / NSP_KEY_BLOCK_IDS + 1;
    if (needed > count)
        return NSP_OK;
    size_t start = 0;
    NSP_TRY(append_zeros(b, (size_t)needed * BLOCK_WORDS, &start));
    nsp_key_block *const blocks = (void *)(b->image->items + start);
    for (uint32_t i = count; i-- > 0;) {
        const uint32_t distance = b->image->items[offset + i] - first;
        blocks[distance / NSP_KEY_BLOCK_IDS].present |= 1U << distance % NSP_KEY_BLOCK_IDS;
        blocks[distance / NSP_KEY_BLOCK_IDS].before = i;
    }
    *block_count = needed;
    return NSP_OK;
}

static nsp_status append_keys(builder *b, const nsp_id *ids, uint32_t count)
{
    size_t header = 0;
    uint32_t block_count = 0;
    NSP_TRY(append_zeros(b, 2, &header));
    NSP_TRY(append(b, ids, count));
    NSP_TRY(append_blocks(b, header + 2, count, &block_count));
    b->image->items[header] = count;
    b->image->items[header + 1] = block_count;
    return NSP_OK;
}

/* The runs of rows that agree in two columns, which may be the same one. It lies in the spare. */
typedef struct {
    nsp_id *keys;     /* each run's value in the second column */
    uint32_t *starts; /* one more than the runs */
    uint32_t count;
} runs;

static runs find_runs(const builder *b, size_t first, size_t second)
{
    runs found = {b->spare, b->spare + b->count, 0};
    for (size_t i = 0; i < b->count; i++) {
        found.keys[found.count] = b->rows[i][second];
        found.starts[found.count] = (uint32_t)i;
        found.count += i == 0 || b->rows[i][first] != b->rows[i - 1][first] ||
                       b->rows[i][second] != b->rows[i - 1][second];
    }
    found.starts[found.count] = (uint32_t)b->count;
    return found;
}

static nsp_status append_adjacency(builder *b, size_t key, size_t end)
{
    const runs keys = find_runs(b, key, key);
    NSP_TRY(append_keys(b, keys.keys, keys.count));
    NSP_TRY(append(b, keys.starts, (size_t)keys.count + 1));
    NSP_TRY(append_column(b, end));
    return append_labels(b);
}

/* The offsets of the arrays of POS. */
typedef struct {
    size_t predicate_count, entries, objects, starts, ends;
} pos_layout;

static nsp_relation_entry *entry_at(const builder *b, const pos_layout *pos, size_t at)
{
    return (void *)(b->image->items + pos->entries + at * ENTRY_WORDS);
}

static nsp_status append_pairs(builder *b, pos_layout *pos)
{
    const runs pairs = find_runs(b, PREDICATE, OBJECT);
    for (uint32_t i = 0, at = 0; i < pairs.count; i++) {
        at += i == 0 ||
              b->rows[pairs.starts[i]][PREDICATE] != b->rows[pairs.starts[i - 1]][PREDICATE];
        entry_at(b, pos, at)->objects = i + 1;
    }
    pos->objects = b->image->count;
    NSP_TRY(append(b, pairs.keys, pairs.count));
    pos->starts = b->image->count;
    NSP_TRY(append(b, pairs.starts, (size_t)pairs.count + 1));
    pos->ends = b->image->count;
    NSP_TRY(append_column(b, SUBJECT));
    for (size_t at = 0; at < pos->predicate_count; at++) {
        const nsp_relation_entry from = *entry_at(b, pos, at);
        const uint32_t count = entry_at(b, pos, at + 1)->objects - from.objects;
        uint32_t blocks = 0;
        NSP_TRY(append_blocks(b, pos->objects + from.objects, count, &blocks));
        entry_at(b, pos, at + 1)->object_blocks = from.object_blocks + blocks;
    }
    return NSP_OK;
}

static nsp_status append_distinct_subjects(builder *b, const pos_layout *pos)
{
    const size_t subjects = b->image->count;
    for (size_t at = 0; at < pos->predicate_count; at++) {
        const uint32_t *const starts = b->image->items + pos->starts;
        const uint32_t start = starts[entry_at(b, pos, at)->objects];
        size_t count = starts[entry_at(b, pos, at + 1)->objects] - start;
        memcpy(b->spare, b->image->items + pos->ends + start, count * sizeof *b->spare);
        NSP_TRY(nsp_sort_distinct(b->task, b->spare, &count));
        NSP_TRY(append(b, b->spare, count));
        entry_at(b, pos, at + 1)->subjects = (uint32_t)(b->image->count - subjects);
    }
    for (size_t at = 0; at < pos->predicate_count; at++) {
        const nsp_relation_entry from = *entry_at(b, pos, at);
        const uint32_t count = entry_at(b, pos, at + 1)->subjects - from.subjects;
        uint32_t blocks = 0;
        NSP_TRY(append_blocks(b, subjects + from.subjects, count, &blocks));
        entry_at(b, pos, at + 1)->subject_blocks = from.subject_blocks + blocks;
    }
    return NSP_OK;
}

static nsp_status append_pos(builder *b)
{
    const runs predicates = find_runs(b, PREDICATE, PREDICATE);
    pos_layout pos = {.predicate_count = predicates.count};
    NSP_TRY(append_keys(b, predicates.keys, predicates.count));
    NSP_TRY(append_zeros(b, (pos.predicate_count + 1) * ENTRY_WORDS, &pos.entries));
    NSP_TRY(append_pairs(b, &pos));
    return append_distinct_subjects(b, &pos);
}

static nsp_status sort_by(builder *b, size_t column)
{
    return nsp_sort_records(b->task, (uint32_t *)b->rows, b->spare, b->count, TRIPLE_WORDS, column);
}

/* Drops repeats from the sorted rows, and chooses the width of labels. */
static void survey(builder *b)
{
    size_t kept = 0;
    nsp_id predicate_bits = 0;
    for (size_t i = 0; i < b->count; i++) {
        predicate_bits |= b->rows[i][PREDICATE];
        if (kept == 0 || memcmp(b->rows[kept - 1], b->rows[i], sizeof *b->rows) != 0)
            memmove(b->rows[kept++], b->rows[i], sizeof *b->rows);
    }
    b->count = kept;
    b->label_width = predicate_bits <= UINT8_MAX ? 1 : predicate_bits <= UINT16_MAX ? 2 : 4;
}

/* The sort is stable, so one more key turns SPO into OSP, and another OSP into POS. */
static nsp_status build(builder *b)
{
    NSP_TRY(sort_by(b, OBJECT));
    NSP_TRY(sort_by(b, PREDICATE));
    NSP_TRY(sort_by(b, SUBJECT));
    survey(b);
    if (b->count > NSP_MAX_GRAPH_TRIPLES)
        return nsp_fail(b->task, NSP_ERR_LIMIT, "a graph passes the limit of %u triples",
                        NSP_MAX_GRAPH_TRIPLES);
    NSP_TRY(append(b, (const uint32_t[]){(uint32_t)b->count, (uint32_t)b->label_width}, 2));
    NSP_TRY(append_adjacency(b, SUBJECT, OBJECT));
    NSP_TRY(sort_by(b, OBJECT));
    NSP_TRY(append_adjacency(b, OBJECT, SUBJECT));
    NSP_TRY(sort_by(b, PREDICATE));
    NSP_TRY(append_pos(b));
    size_t end = 0;
    NSP_TRY(append_zeros(b, NSP_SLICE_PADDING, &end));
    b->image->count = end;
    return NSP_OK;
}

nsp_status nsp_image_add_graph(nsp_task *task, nsp_image *image, nsp_triple *triples, size_t count)
{
    builder b = {.task = task, .image = image, .rows = (void *)triples, .count = count};
    b.spare = nsp_allocate(task->heap, count + 1, sizeof *triples);
    if (!b.spare)
        return NSP_ERR_NO_MEMORY;
    const size_t start = image->count;
    const nsp_status status = build(&b);
    if (status != NSP_OK)
        image->count = start;
    nsp_release(b.spare);
    return status;
}
