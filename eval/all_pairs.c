#include "eval/all_pairs.h"

#include "base/threads.h"
#include "eval/walk.h"

enum {
    MOST_THREADS = 8, /* the one reader could not keep up with more */
    PIECES_A_THREAD = 4,
    WORK_A_THREAD = 1 << 17, /* that pays for starting it */
    PIECE_WORK = 1 << 16,    /* is aimed at */
    MOST_PIECE_WORK = 1 << 19,
    FIRST_PIECE_TERMS = 64,
    MOST_PIECE_TERMS = 1 << 14
};

typedef struct {
    nsp_id start;
    uint32_t count;
} answer_run;

/* A piece of the terms, and the room to search from them. It stops early if it costs too much. */
typedef struct {
    uint32_t next, end; /* positions among the terms */
    nsp_mark_pool pool;
    nsp_marks visited;
    NSP_VECTOR(answer_run) runs;
    nsp_id_vector ends;
    size_t work, answers, searched;
    nsp_status status;
} piece;

struct nsp_all_pairs {
    nsp_evaluator *evaluator;
    const nsp_product *product;
    nsp_all_pairs_plan plan;
    nsp_crew crew;
    piece *pieces; /* a ring */
    size_t ring_size, offered, current;
    uint32_t next_term, piece_terms, done_terms;
    size_t work, yield;

    bool is_reading; /* the current piece */
    const answer_run *run, *runs_end;
    const nsp_id *ends;
};

/* ---- On any thread ------------------------------------------------------------------------- */

/* Gathers a level's neighbours past the end of the set, and then keeps what is new. Neither a
 * node's degree nor a visited neighbour costs a branch. */
static nsp_status search_from(const nsp_product *product, piece *p, uint32_t start)
{
    const uint32_t *const first_edges = product->first_edges;
    const uint32_t *const targets = product->targets;
    nsp_marks *const visited = &p->visited;
    NSP_TRY(nsp_marks_reserve(&p->pool, visited, 1));
    nsp_word *const bits = visited->bits;
    uint32_t *queue = visited->items;
    size_t capacity = visited->capacity;
    size_t work = 0;
    size_t tail = 1;
    queue[0] = start;
    if (!product->start_is_borrowed)
        nsp_bit_set(bits, start);
    for (size_t head = 0; head < tail;) {
        size_t gathered = tail;
        for (; head < tail; head++) {
            const uint32_t first = first_edges[queue[head]];
            const size_t degree = first_edges[queue[head] + 1] - first;
            if (NSP_UNLIKELY(gathered + degree + NSP_SLICE_PADDING > capacity)) {
                visited->count = tail;
                NSP_TRY(nsp_marks_grow(&p->pool, visited, gathered + degree + NSP_SLICE_PADDING));
                queue = visited->items;
                capacity = visited->capacity;
            }
            nsp_copy_padded(queue + gathered, (nsp_ids){targets + first, degree});
            gathered += degree;
        }
        work += gathered - tail;
        for (size_t at = tail; at < gathered; at++) {
            const uint32_t node = queue[tail] = queue[at];
            tail += nsp_bit_claim(bits, node);
        }
    }
    visited->count = tail;
    p->work += work + tail;
    return NSP_OK;
}

static nsp_status keep_answers(const nsp_all_pairs *pairs, piece *p, nsp_id start)
{
    const nsp_product *const product = pairs->product;
    const nsp_ids terms = nsp_keys_ids(&product->terms);
    nsp_ids nodes = nsp_marks_ids(&p->visited);
    (void)nsp_ids_take(&nodes, product->start_is_borrowed);
    size_t count = nodes.count;
    if (pairs->plan.ends_are_read || product->node_count > terms.count) {
        NSP_TRY(NSP_RESERVE(p->pool.heap, &p->ends, nodes.count));
        nsp_id *const ends = p->ends.items + p->ends.count;
        const uint32_t accept = product->accept;
        count = 0;
        for (size_t i = 0; i < nodes.count; i++) {
            const uint32_t position = nodes.items[i] - accept;
            ends[count] = terms.items[position < terms.count ? position : 0];
            count += position < terms.count;
        }
        p->ends.count += pairs->plan.ends_are_read ? count : 0;
    }
    p->answers += count;
    return count > 0 ? NSP_PUSH(p->pool.heap, &p->runs, (answer_run){start, (uint32_t)count})
                     : NSP_OK;
}

static nsp_status search_piece(const nsp_all_pairs *pairs, piece *p)
{
    const nsp_product *const product = pairs->product;
    const bool matches_itself = product->start == product->accept && !product->start_is_borrowed;
    const uint32_t first = p->next;
    p->runs.count = p->ends.count = p->work = p->answers = 0;
    while (p->next < p->end && p->work < MOST_PIECE_WORK) {
        const uint32_t position = p->next++;
        const uint32_t node = product->start + position;
        if (!matches_itself && product->first_edges[node] == product->first_edges[node + 1])
            continue;
        NSP_TRY(search_from(product, p, node));
        NSP_TRY(keep_answers(pairs, p, product->terms.items[position]));
        nsp_marks_truncate(&p->visited, 0);
    }
    p->searched = p->next - first;
    return NSP_OK;
}

/* It works on a copy, which shares no cache line with the pieces beside it. */
static void work_on(void *context, size_t number)
{
    const nsp_all_pairs *const pairs = context;
    piece own = pairs->pieces[number % pairs->ring_size];
    own.status = search_piece(pairs, &own);
    pairs->pieces[number % pairs->ring_size] = own;
}

/* ---- On the reader's thread ---------------------------------------------------------------- */

nsp_status nsp_all_pairs_new(nsp_evaluator *evaluator, const nsp_product *product,
                             nsp_all_pairs_plan plan, nsp_all_pairs **pairs)
{
    nsp_task *const task = evaluator->task;
    const bool spreads =
        nsp_choose(task->forced, NSP_SPREAD_STARTS, plan.expected_work > 2 * WORK_A_THREAD);
    const size_t wanted = nsp_min(nsp_max(plan.expected_work / WORK_A_THREAD, 2), MOST_THREADS);
    const size_t threads = spreads ? nsp_min(nsp_max(task->threads, 1), wanted) : 1;
    nsp_all_pairs *const made = *pairs = nsp_allocate_zeroed(task->heap, 1, sizeof *made);
    if (!made)
        return NSP_ERR_NO_MEMORY;
    const size_t ring_size = threads > 1 ? PIECES_A_THREAD * threads : 1;
    made->pieces = nsp_allocate_zeroed(task->heap, ring_size, sizeof *made->pieces);
    if (!made->pieces)
        return NSP_ERR_NO_MEMORY;
    made->evaluator = evaluator;
    made->product = product;
    made->plan = plan;
    made->ring_size = ring_size;
    made->piece_terms = FIRST_PIECE_TERMS;
    for (size_t i = 0; i < ring_size; i++)
        made->pieces[i].pool = nsp_mark_pool_for(task->heap, product->node_count);
    nsp_crew_start(&made->crew, threads, work_on, made);
    return NSP_OK;
}

static void offer_pieces(nsp_all_pairs *pairs)
{
    const uint32_t terms = pairs->product->terms.count;
    for (; pairs->offered < pairs->current + pairs->ring_size && pairs->next_term < terms;
         pairs->offered++) {
        piece *const p = &pairs->pieces[pairs->offered % pairs->ring_size];
        p->next = pairs->next_term;
        p->end = pairs->next_term = (uint32_t)nsp_min((size_t)p->next + pairs->piece_terms, terms);
    }
    nsp_crew_offer(&pairs->crew, pairs->offered);
}

static nsp_status begin_reading(nsp_all_pairs *pairs, const piece *p)
{
    NSP_TRY(p->status);
    pairs->is_reading = true;
    pairs->run = p->runs.items;
    pairs->runs_end = p->runs.count > 0 ? p->runs.items + p->runs.count : pairs->run;
    pairs->ends = pairs->plan.ends_are_read ? p->ends.items : NULL;
    pairs->done_terms = p->next;
    pairs->work += p->work;
    pairs->yield += p->answers + p->searched;
    const size_t fitting = p->searched * PIECE_WORK / (p->work + 1) + 1;
    pairs->piece_terms = (uint32_t)nsp_min(nsp_min(fitting, 4 * p->searched), MOST_PIECE_TERMS);
    return nsp_evaluator_spend(pairs->evaluator, p->work + p->searched);
}

static bool has_ended(const nsp_all_pairs *pairs)
{
    return pairs->done_terms == pairs->product->terms.count ||
           pairs->work > NSP_FAIR_WORK_PER_ANSWER * pairs->yield + pairs->plan.allowed_waste;
}

static nsp_status read_on(nsp_all_pairs *pairs)
{
    const piece *const latest = &pairs->pieces[pairs->current % pairs->ring_size];
    if (pairs->is_reading && latest->next < latest->end) {
        work_on(pairs, pairs->current);
    } else {
        pairs->current += pairs->is_reading;
        offer_pieces(pairs);
        nsp_crew_await(&pairs->crew, pairs->current);
    }
    return begin_reading(pairs, &pairs->pieces[pairs->current % pairs->ring_size]);
}

nsp_status nsp_all_pairs_next(nsp_all_pairs *pairs, nsp_id *start, nsp_ids *ends)
{
    ends->count = 0;
    while (pairs->run == pairs->runs_end) {
        if (has_ended(pairs))
            return NSP_OK;
        NSP_TRY(read_on(pairs));
    }
    *start = pairs->run->start;
    *ends = (nsp_ids){pairs->ends, pairs->run++->count};
    pairs->ends = pairs->ends ? pairs->ends + ends->count : NULL;
    return NSP_OK;
}

nsp_ids nsp_all_pairs_done(const nsp_all_pairs *pairs)
{
    return (nsp_ids){pairs->product->terms.items, pairs->done_terms};
}

void nsp_all_pairs_free(nsp_all_pairs *pairs)
{
    if (!pairs)
        return;
    nsp_crew_stop(&pairs->crew);
    for (size_t i = 0; i < pairs->ring_size; i++) {
        piece *const p = &pairs->pieces[i];
        nsp_marks_release(&p->pool, &p->visited);
        nsp_mark_pool_free(&p->pool);
        NSP_VECTOR_FREE(&p->runs);
        NSP_VECTOR_FREE(&p->ends);
    }
    nsp_release(pairs->pieces);
    nsp_release(pairs);
}
