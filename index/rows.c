#include "index/rows.h"

#include <string.h>

#include "base/sort.h"
#include "base/threads.h"

/* In the first sort all threads would meet on every new page. */
static void touch_pages(void *context, nsp_piece piece)
{
    enum { ROWS_A_PAGE = 256 };
    const nsp_rows *const rows = context;
    for (size_t i = piece.start; i < piece.end; i += ROWS_A_PAGE)
        rows->spare[i * NSP_ROW_WORDS] = 0;
}

nsp_status nsp_rows_init(nsp_task *task, void *triples, size_t count, nsp_rows *rows)
{
    *rows = (nsp_rows){.task = task, .items = triples, .count = count};
    rows->spare = rows->block = nsp_allocate(task->heap, count + 1, sizeof *rows->items);
    rows->runs_before = nsp_allocate(task->heap, nsp_pieces_for(count) + 1, sizeof(size_t));
    if (!rows->block || !rows->runs_before)
        return NSP_ERR_NO_MEMORY;
    return nsp_share(task, count, touch_pages, rows);
}

nsp_status nsp_rows_sort(nsp_rows *rows, nsp_row_column column)
{
    uint32_t *words = (uint32_t *)rows->items;
    const nsp_status status = nsp_sort_records_between(rows->task, &words, &rows->spare,
                                                       rows->count, NSP_ROW_WORDS, column);
    rows->items = (void *)words;
    return status;
}

/* The loops work on a copy of the rows, which no store of theirs can change. */
static inline bool starts_run(const nsp_rows *rows, size_t at)
{
    if (NSP_UNLIKELY(at == 0))
        return true;
    nsp_id difference = 0;
    for (size_t column = 0; column < NSP_ROW_WORDS; column++)
        difference |=
            (rows->items[at][column] ^ rows->items[at - 1][column]) & rows->compared[column];
    return difference != 0;
}

static void count_runs_in(void *context, nsp_piece piece)
{
    const nsp_rows rows = *(const nsp_rows *)context;
    size_t count = 0;
    for (size_t i = piece.start; i < piece.end; i++)
        count += starts_run(&rows, i);
    rows.runs_before[piece.number + 1] = count;
}

static nsp_status count_runs(nsp_rows *rows, size_t *count)
{
    NSP_TRY(nsp_share(rows->task, rows->count, count_runs_in, rows));
    const size_t pieces = nsp_pieces_for(rows->count);
    rows->runs_before[0] = 0;
    for (size_t i = 0; i < pieces; i++)
        rows->runs_before[i + 1] += rows->runs_before[i];
    *count = rows->runs_before[pieces];
    return NSP_OK;
}

static void keep_first_rows(void *context, nsp_piece piece)
{
    const nsp_rows rows = *(const nsp_rows *)context;
    size_t run = rows.runs_before[piece.number];
    for (size_t i = piece.start; i < piece.end; i++)
        if (starts_run(&rows, i))
            memcpy(rows.spare + run++ * NSP_ROW_WORDS, rows.items[i], sizeof *rows.items);
}

nsp_status nsp_rows_drop_repeats(nsp_rows *rows)
{
    size_t distinct = 0;
    memset(rows->compared, 0xFF, sizeof rows->compared);
    NSP_TRY(count_runs(rows, &distinct));
    if (distinct == rows->count)
        return NSP_OK;
    NSP_TRY(nsp_share(rows->task, rows->count, keep_first_rows, rows));
    void *const kept = rows->spare;
    rows->spare = (uint32_t *)rows->items;
    rows->items = kept;
    rows->count = distinct;
    return NSP_OK;
}

nsp_status nsp_rows_find_runs(nsp_rows *rows, nsp_row_column first, nsp_row_column second,
                              uint32_t *count)
{
    size_t found = 0;
    memset(rows->compared, 0, sizeof rows->compared);
    rows->compared[first] = rows->compared[second] = UINT32_MAX;
    NSP_TRY(count_runs(rows, &found));
    *count = (uint32_t)found;
    return NSP_OK;
}

typedef struct {
    const nsp_rows *rows;
    nsp_row_column column;
    size_t width;
    void *values;
    uint32_t *starts;
} output;

/* Each row is written, and stays if it starts a run: that takes no branch. */
static void write_runs_in(void *context, nsp_piece piece)
{
    const output out = *(const output *)context;
    const nsp_rows rows = *out.rows;
    nsp_id *const keys = out.values;
    const size_t end = rows.runs_before[piece.number + 1];
    for (size_t i = piece.start, run = rows.runs_before[piece.number]; run < end; i++) {
        keys[run] = rows.items[i][out.column];
        out.starts[run] = (uint32_t)i;
        run += starts_run(&rows, i);
    }
}

nsp_status nsp_rows_write_runs(const nsp_rows *rows, nsp_row_column column, nsp_id *keys,
                               uint32_t *starts)
{
    starts[rows->runs_before[nsp_pieces_for(rows->count)]] = (uint32_t)rows->count;
    return nsp_share(rows->task, rows->count, write_runs_in,
                     &(output){rows, column, sizeof *keys, keys, starts});
}

static void write_column_in(void *context, nsp_piece piece)
{
    const output out = *(const output *)context;
    const nsp_rows rows = *out.rows;
    uint8_t *const bytes = out.values;
    for (size_t i = piece.start; i < piece.end; i++) {
        const nsp_id id = rows.items[i][out.column];
        if (out.width == 1)
            bytes[i] = (uint8_t)id;
        else if (out.width == 2)
            memcpy(bytes + 2 * i, &(uint16_t){(uint16_t)id}, 2);
        else
            memcpy(bytes + 4 * i, &id, 4);
    }
}

nsp_status nsp_rows_write_column(const nsp_rows *rows, nsp_row_column column, size_t width,
                                 void *out)
{
    return nsp_share(rows->task, rows->count, write_column_in,
                     &(output){rows, column, width, out, NULL});
}

void nsp_rows_free(nsp_rows *rows)
{
    nsp_release(rows->block);
    nsp_release(rows->runs_before);
}
