/* Building an image: the rows are sorted for one permutation after another, and copied out. */
#include "index/image.h"

#include "base/limits.h"
#include "base/threads.h"
#include "index/image_layout.h"
#include "index/rows.h"

/* Few graphs need more. To reserve it spares copying the image as it grows. */
enum { USUAL_WORDS_A_TRIPLE = 9 };
enum { POLL_INTERVAL = 1 << 10 };

/* The image moves as it grows, so its parts are known by their offsets. */
typedef struct {
    nsp_task *task;
    nsp_image *image;
    nsp_rows rows;
    size_t label_width;
} builder;

static uint32_t *word_at(const builder *b, size_t offset)
{
    return b->image->items + offset;
}

/* Appends words that the caller must fill. */
static nsp_status append(builder *b, size_t words, size_t *offset)
{
    NSP_TRY(NSP_RESERVE(b->task->heap, b->image, words + 1));
    *offset = b->image->count;
    b->image->count += words;
    return NSP_OK;
}

static nsp_status append_zeros(builder *b, size_t words, size_t *offset)
{
    NSP_TRY(append(b, words, offset));
    return nsp_share_clearing(b->task, word_at(b, *offset), words, sizeof(uint32_t));
}

static nsp_status append_column(builder *b, nsp_row_column column, size_t width)
{
    const size_t words = nsp_packed_words(b->rows.count, width);
    size_t offset = 0;
    NSP_TRY(append(b, words, &offset));
    if (words > 0)
        *word_at(b, offset + words - 1) = 0;
    return nsp_rows_write_column(&b->rows, column, width, word_at(b, offset));
}

typedef struct {
    nsp_ids keys;
    nsp_key_block *blocks;
    uint32_t block_count;
} block_filler;

static void fill_blocks_in(void *context, nsp_piece piece)
{
    const block_filler *const f = context;
    nsp_key_blocks_fill(f->keys, piece.start, piece.end, f->blocks, f->block_count);
}

/* `keys` and `blocks` are offsets. */
static nsp_status fill_blocks(builder *b, size_t keys, uint32_t count, size_t blocks,
                              uint32_t block_count)
{
    return nsp_share(
        b->task, count, fill_blocks_in,
        &(block_filler){{word_at(b, keys), count}, (void *)word_at(b, blocks), block_count});
}

/* Appends the keys that the rows are sorted by, and right after them their starts. */
static nsp_status append_keys(builder *b, nsp_row_column column, uint32_t *count, size_t *starts)
{
    nsp_rows *const rows = &b->rows;
    NSP_TRY(nsp_rows_find_runs(rows, column, column, count));
    const uint32_t block_count =
        *count > 0 ? nsp_key_blocks_for(rows->items[0][column],
                                        rows->items[rows->count - 1][column], *count)
                   : 0;
    size_t header = 0;
    size_t blocks = 0;
    NSP_TRY(append(b, 2 + (size_t)*count, &header));
    NSP_TRY(append_zeros(b, (size_t)block_count * NSP_KEY_BLOCK_WORDS, &blocks));
    NSP_TRY(append(b, (size_t)*count + 1, starts));
    *word_at(b, header) = *count;
    *word_at(b, header + 1) = block_count;
    NSP_TRY(nsp_rows_write_runs(rows, column, word_at(b, header + 2), word_at(b, *starts)));
    return block_count > 0 ? fill_blocks(b, header + 2, *count, blocks, block_count) : NSP_OK;
}

static nsp_status append_adjacency(builder *b, nsp_row_column key, nsp_row_column end)
{
    uint32_t count = 0;
    size_t starts = 0;
    NSP_TRY(append_keys(b, key, &count, &starts));
    NSP_TRY(append_column(b, end, sizeof(nsp_id)));
    return append_column(b, NSP_PREDICATES, b->label_width);
}

/* ---- POS ------------------------------------------------------------------------------------- */

/* A relation's entry has two sides. Each is where its keys begin, then where their blocks do. */
enum {
    OBJECT_SIDE = offsetof(nsp_relation_entry, objects) / sizeof(uint32_t),
    SUBJECT_SIDE = offsetof(nsp_relation_entry, subjects) / sizeof(uint32_t)
};

typedef struct {
    uint32_t predicate_count;
    size_t entries; /* the offset of this side in the first entry */
    size_t keys;
    uint32_t key_count;
} side;

static uint32_t *side_at(const builder *b, const side *s, size_t predicate)
{
    return word_at(b, s->entries + predicate * NSP_RELATION_ENTRY_WORDS);
}

/* Finds each predicate's first key from where the keys' rows start. */
static nsp_status divide_keys(builder *b, const side *s, const uint32_t *starts)
{
    for (uint32_t at = 1, key = 0; at <= s->predicate_count; at++) {
        const nsp_id predicate = b->rows.items[starts[key]][NSP_PREDICATES];
        for (uint32_t past = s->key_count; past - key > 1;) {
            const uint32_t middle = key + (past - key) / 2;
            *(b->rows.items[starts[middle]][NSP_PREDICATES] == predicate ? &key : &past) = middle;
        }
        side_at(b, s, at)[0] = ++key;
        if (at % POLL_INTERVAL == 0)
            NSP_TRY(nsp_task_poll(b->task));
    }
    return NSP_OK;
}

static nsp_status append_side_blocks(builder *b, const side *s)
{
    for (size_t at = 0; at < s->predicate_count; at++) {
        const size_t keys = s->keys + side_at(b, s, at)[0];
        const uint32_t count = side_at(b, s, at + 1)[0] - side_at(b, s, at)[0];
        const uint32_t block_count =
            nsp_key_blocks_for(*word_at(b, keys), *word_at(b, keys + count - 1), count);
        side_at(b, s, at + 1)[1] = side_at(b, s, at)[1] + block_count;
        if (block_count == 0)
            continue;
        size_t blocks = 0;
        NSP_TRY(nsp_task_poll(b->task));
        NSP_TRY(append_zeros(b, (size_t)block_count * NSP_KEY_BLOCK_WORDS, &blocks));
        NSP_TRY(fill_blocks(b, keys, count, blocks, block_count));
    }
    return NSP_OK;
}

static nsp_status append_objects(builder *b, side s)
{
    size_t starts = 0;
    NSP_TRY(nsp_rows_find_runs(&b->rows, NSP_PREDICATES, NSP_OBJECTS, &s.key_count));
    NSP_TRY(append(b, s.key_count, &s.keys));
    NSP_TRY(append(b, (size_t)s.key_count + 1, &starts));
    NSP_TRY(nsp_rows_write_runs(&b->rows, NSP_OBJECTS, word_at(b, s.keys), word_at(b, starts)));
    NSP_TRY(divide_keys(b, &s, word_at(b, starts)));
    NSP_TRY(append_column(b, NSP_SUBJECTS, sizeof(nsp_id)));
    return append_side_blocks(b, &s);
}

typedef struct {
    nsp_adjacency spo;
    nsp_id (*rows)[NSP_ROW_WORDS];
} recall;

static void recall_spo_in(void *context, nsp_piece piece)
{
    const recall r = *(const recall *)context;
    const nsp_ids ends = {r.spo.starts + 1, r.spo.keys.count};
    size_t key = nsp_ids_lower_bound(ends, (uint32_t)piece.start + 1);
    for (size_t i = piece.start; i < piece.end; i++) {
        r.rows[i][NSP_SUBJECTS] = r.spo.keys.items[key];
        r.rows[i][NSP_PREDICATES] = nsp_label_at(r.spo.predicates, i);
        key += ends.items[key] == i + 1;
    }
}

/* To read the subjects back in their order is cheaper than to sort by them again. */
static nsp_status append_subjects(builder *b, side s, size_t spo)
{
    nsp_rows *const rows = &b->rows;
    recall r = {nsp_adjacency_view(word_at(b, spo), b->image->count - spo, (uint32_t)rows->count,
                                   b->label_width),
                rows->items};
    NSP_TRY(nsp_share(b->task, rows->count, recall_spo_in, &r));
    NSP_TRY(nsp_rows_sort(rows, NSP_PREDICATES));
    NSP_TRY(nsp_rows_find_runs(rows, NSP_PREDICATES, NSP_SUBJECTS, &s.key_count));
    NSP_TRY(append(b, s.key_count, &s.keys));
    NSP_TRY(nsp_rows_write_runs(rows, NSP_SUBJECTS, word_at(b, s.keys), rows->spare));
    NSP_TRY(divide_keys(b, &s, rows->spare));
    return append_side_blocks(b, &s);
}

static nsp_status append_pos(builder *b, size_t spo)
{
    uint32_t count = 0;
    size_t entries = 0;
    NSP_TRY(append_keys(b, NSP_PREDICATES, &count, &entries));
    b->image->count = entries; /* they take the place of the starts */
    NSP_TRY(append_zeros(b, ((size_t)count + 1) * NSP_RELATION_ENTRY_WORDS, &entries));
    NSP_TRY(append_objects(b, (side){.predicate_count = count, .entries = entries + OBJECT_SIDE}));
    return append_subjects(b, (side){.predicate_count = count, .entries = entries + SUBJECT_SIDE},
                           spo);
}

/* ---- The whole ------------------------------------------------------------------------------- */

/* Sorts the rows into SPO, drops repeats, and chooses the width of labels. */
static nsp_status prepare(builder *b)
{
    nsp_rows *const rows = &b->rows;
    NSP_TRY(nsp_rows_sort(rows, NSP_OBJECTS));
    NSP_TRY(nsp_rows_sort(rows, NSP_PREDICATES));
    const nsp_id highest = rows->count > 0 ? rows->items[rows->count - 1][NSP_PREDICATES] : 0;
    b->label_width = nsp_label_width(highest);
    NSP_TRY(nsp_rows_sort(rows, NSP_SUBJECTS));
    NSP_TRY(nsp_rows_drop_repeats(rows));
    if (rows->count > NSP_MAX_GRAPH_TRIPLES)
        return nsp_fail(b->task, NSP_ERR_LIMIT, "a graph passes the limit of %u triples",
                        NSP_MAX_GRAPH_TRIPLES);
    return NSP_RESERVE(b->task->heap, b->image, rows->count * USUAL_WORDS_A_TRIPLE);
}

/* The sort is stable, so one more key turns SPO into OSP, and another OSP into POS. */
static nsp_status build(builder *b)
{
    size_t header = 0;
    NSP_TRY(prepare(b));
    NSP_TRY(append(b, 2, &header));
    *word_at(b, header) = (uint32_t)b->rows.count;
    *word_at(b, header + 1) = (uint32_t)b->label_width;
    NSP_TRY(append_adjacency(b, NSP_SUBJECTS, NSP_OBJECTS));
    NSP_TRY(nsp_rows_sort(&b->rows, NSP_OBJECTS));
    NSP_TRY(append_adjacency(b, NSP_OBJECTS, NSP_SUBJECTS));
    NSP_TRY(nsp_rows_sort(&b->rows, NSP_PREDICATES));
    NSP_TRY(append_pos(b, header + 2));
    size_t end = 0;
    NSP_TRY(append_zeros(b, 1 + NSP_SLICE_PADDING, &end));
    b->image->count = end + 1; /* no profiles */
    return NSP_OK;
}

nsp_status nsp_image_add_graph(nsp_task *task, nsp_image *image, nsp_triple *triples, size_t count)
{
    builder b = {.task = task, .image = image};
    const size_t start = image->count;
    nsp_status status = nsp_rows_init(task, triples, count, &b.rows);
    if (status == NSP_OK)
        status = build(&b);
    if (status != NSP_OK)
        image->count = start;
    nsp_rows_free(&b.rows);
    return status;
}
