#include "eval/all_pairs.h"

#include "base/crew.h"
#include "eval/walk.h"

enum {
    LANES = 8, /* and the most threads: the one reader could not keep up with more */
    WINDOWS = 3,
    WORK_PER_THREAD = 1 << 17, /* the least that pays for starting a thread */
    LANE_WORK = 1 << 15,       /* windows are sized to give each lane about this */
    MOST_LANE_WORK = 1 << 19,
    FIRST_WINDOW = 32 * LANES,
    MOST_GROWTH = 8
};

typedef struct {
    size_t start, end; /* among the starts */
    size_t work;
} window;

typedef struct {
    nsp_id start;
    uint32_t count;
} answer_run;

/* The answers of one lane of a window. It stops early if it costs too much. */
typedef struct {
    size_t next; /* among the starts */
    NSP_VECTOR(answer_run) runs;
    nsp_id_vector ends;
    size_t work, yield;
    nsp_status status;
} lane;

struct nsp_all_pairs {
    nsp_evaluator *evaluator;
    nsp_all_pairs_plan plan;
    nsp_crew crew;
    window windows[WINDOWS]; /* rings, by number */
    lane lanes[WINDOWS * LANES];
    size_t lane_count; /* that are in use */
    nsp_product_room rooms[LANES];
    atomic_bool is_taken[LANES];

    size_t offered, next_start; /* windows, and where the next begins */
    size_t current;             /* lane, counted from the first window's */
    bool is_reading;
    size_t work, yield;
    const answer_run *run, *runs_end;
    const nsp_id *ends;
};

/* ---- On any thread ------------------------------------------------------------------------- */

static nsp_status search_lane(const nsp_all_pairs_plan *plan, size_t end, nsp_product_room *room,
                              lane *own)
{
    nsp_heap *const heap = room->pool.heap;
    own->runs.count = own->ends.count = own->work = own->yield = 0;
    for (; own->next < end && own->work < MOST_LANE_WORK; own->next += LANES) {
        const uint32_t position = plan->starts.items[own->next];
        NSP_TRY(nsp_product_search(plan->product, position, room));
        nsp_id *ends = NULL;
        if (plan->ends_are_read) {
            NSP_TRY(NSP_RESERVE(heap, &own->ends, room->visited.count));
            ends = own->ends.items + own->ends.count;
        }
        const size_t count = nsp_product_answers(plan->product, room, ends);
        own->ends.count += ends ? count : 0;
        own->work += room->work;
        own->yield += count + 1;
        if (count > 0)
            NSP_TRY(NSP_PUSH(heap, &own->runs,
                             (answer_run){plan->product->terms.items[position], (uint32_t)count}));
    }
    return NSP_OK;
}

/* It works on copies, which share no cache line with those of other threads. */
static void run_lane_from(nsp_all_pairs *pairs, size_t number, size_t next)
{
    size_t free_room = 0;
    while (atomic_exchange(&pairs->is_taken[free_room], true))
        free_room = (free_room + 1) % LANES;
    nsp_product_room room = pairs->rooms[free_room];
    lane own = pairs->lanes[number % pairs->lane_count];
    own.next = next;
    own.status =
        search_lane(&pairs->plan, pairs->windows[number / LANES % WINDOWS].end, &room, &own);
    pairs->lanes[number % pairs->lane_count] = own;
    pairs->rooms[free_room] = room;
    pairs->is_taken[free_room] = false;
}

static void work_on(void *context, size_t number)
{
    nsp_all_pairs *const pairs = context;
    run_lane_from(pairs, number, pairs->windows[number / LANES % WINDOWS].start + number % LANES);
}

/* ---- On the reader's thread ---------------------------------------------------------------- */

/* The new window takes the place of one that has been read, and its size from what that cost. */
static void offer_window(nsp_all_pairs *pairs)
{
    const size_t total = pairs->plan.starts.count;
    if (pairs->next_start == total)
        return;
    window *const next = &pairs->windows[pairs->offered++ % WINDOWS];
    const uint64_t before = next->end - next->start;
    const size_t fitting = (size_t)(before * LANES * LANE_WORK / (next->work + 1));
    const size_t size = before == 0 ? FIRST_WINDOW : nsp_min(fitting, MOST_GROWTH * before) + LANES;
    *next = (window){pairs->next_start, nsp_min(pairs->next_start + size, total), 0};
    pairs->next_start = next->end;
    nsp_crew_offer(&pairs->crew, pairs->offered * LANES);
    if (pairs->next_start == total)
        nsp_crew_close(&pairs->crew);
}

nsp_status nsp_all_pairs_new(nsp_evaluator *evaluator, nsp_all_pairs_plan plan,
                             nsp_all_pairs **pairs)
{
    nsp_task *const task = evaluator->task;
    const size_t wanted = plan.expected_work / WORK_PER_THREAD;
    const size_t threads = nsp_choose(task->forced, NSP_SPREAD_STARTS, wanted > 1)
                               ? nsp_min(nsp_min(task->threads, LANES), nsp_max(wanted, 2))
                               : 1;
    nsp_all_pairs *const made = *pairs = nsp_allocate_zeroed(task->heap, 1, sizeof *made);
    if (!made)
        return NSP_ERR_NO_MEMORY;
    made->evaluator = evaluator;
    made->plan = plan;
    made->lane_count = threads > 1 ? WINDOWS * LANES : 1;
    for (size_t i = 0; i < LANES; i++)
        made->rooms[i].pool = nsp_mark_pool_for(task->heap, plan.product->node_count);
    for (size_t i = 0; plan.ends_are_read && i < made->lane_count; i++)
        NSP_TRY(
            NSP_RESERVE(task->heap, &made->lanes[i].ends, nsp_min(plan.expected_work, LANE_WORK)));
    nsp_crew_start(&made->crew, threads, work_on, made);
    for (size_t i = 0; i < WINDOWS; i++)
        offer_window(made);
    return NSP_OK;
}

static const lane *current_lane(const nsp_all_pairs *pairs)
{
    return &pairs->lanes[pairs->current % pairs->lane_count];
}

static nsp_status begin_reading(nsp_all_pairs *pairs)
{
    const lane *const own = current_lane(pairs);
    NSP_TRY(own->status);
    pairs->is_reading = true;
    pairs->run = own->runs.items;
    pairs->runs_end = own->runs.count > 0 ? own->runs.items + own->runs.count : pairs->run;
    pairs->ends = own->ends.items;
    pairs->windows[pairs->current / LANES % WINDOWS].work += own->work;
    pairs->work += own->work;
    pairs->yield += own->yield;
    return nsp_evaluator_spend(pairs->evaluator, own->work + 1);
}

static bool is_over(const nsp_all_pairs *pairs)
{
    return pairs->current == pairs->offered * LANES;
}

static nsp_status read_on(nsp_all_pairs *pairs)
{
    if (pairs->is_reading) {
        const size_t next = current_lane(pairs)->next;
        if (next < pairs->windows[pairs->current / LANES % WINDOWS].end) {
            run_lane_from(pairs, pairs->current, next);
            return begin_reading(pairs);
        }
        if (++pairs->current % LANES == 0)
            offer_window(pairs);
    }
    if (is_over(pairs))
        return NSP_OK;
    nsp_crew_await(&pairs->crew, pairs->current);
    return begin_reading(pairs);
}

bool nsp_all_pairs_gave_up(const nsp_all_pairs *pairs)
{
    const bool is_wasteful =
        pairs->work > NSP_FAIR_WORK_PER_ANSWER * pairs->yield + pairs->plan.allowed_waste;
    return pairs->is_reading && !is_over(pairs) &&
           nsp_choose(pairs->evaluator->task->forced, NSP_ABANDON_PRODUCT, is_wasteful);
}

nsp_status nsp_all_pairs_next(nsp_all_pairs *pairs, nsp_id *start, nsp_ids *ends)
{
    ends->count = 0;
    while (pairs->run == pairs->runs_end) {
        if (is_over(pairs) || nsp_all_pairs_gave_up(pairs))
            return NSP_OK;
        NSP_TRY(read_on(pairs));
    }
    *start = pairs->run->start;
    *ends = (nsp_ids){pairs->ends, pairs->run++->count};
    pairs->ends = pairs->ends ? pairs->ends + ends->count : NULL;
    return NSP_OK;
}

nsp_status nsp_all_pairs_list_done(const nsp_all_pairs *pairs, nsp_marks *done)
{
    const window last = pairs->windows[pairs->current / LANES % WINDOWS];
    const size_t last_lane = pairs->current % LANES;
    for (size_t at = 0; at < last.end; at++) {
        const size_t own = (at - last.start) % LANES;
        const nsp_id *const term = &pairs->plan.product->terms.items[pairs->plan.starts.items[at]];
        if (at < last.start || own < last_lane ||
            (own == last_lane && at < current_lane(pairs)->next))
            NSP_TRY(nsp_marks_add(pairs->evaluator->marks, done, (nsp_ids){term, 1}));
    }
    return NSP_OK;
}

void nsp_all_pairs_free(nsp_all_pairs *pairs)
{
    if (!pairs)
        return;
    nsp_crew_stop(&pairs->crew);
    for (size_t i = 0; i < LANES; i++) {
        nsp_marks_release(&pairs->rooms[i].pool, &pairs->rooms[i].visited);
        nsp_mark_pool_free(&pairs->rooms[i].pool);
    }
    for (size_t i = 0; i < pairs->lane_count; i++) {
        NSP_VECTOR_FREE(&pairs->lanes[i].runs);
        NSP_VECTOR_FREE(&pairs->lanes[i].ends);
    }
    nsp_release(pairs);
}
