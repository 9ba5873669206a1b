/* The triples of one graph while it is indexed: sorted again and again, and copied out by column.
 * Every function is a few passes on the task's threads. */
#ifndef NSP_INDEX_ROWS_H
#define NSP_INDEX_ROWS_H

#include "base/id.h"
#include "base/task.h"

typedef enum { NSP_SUBJECTS, NSP_PREDICATES, NSP_OBJECTS, NSP_ROW_WORDS } nsp_row_column;

typedef struct {
    nsp_task *task;
    nsp_id (*items)[NSP_ROW_WORDS];
    size_t count;
    uint32_t *spare; /* as large as the items, and one word at least; free between calls */
    uint32_t *block; /* whichever of the two is not the caller's */

    nsp_id compared[NSP_ROW_WORDS]; /* all ones for each column in which a run's rows agree */
    size_t *runs_before;            /* how many start before each piece, and in all */
} nsp_rows;

/** Works in the room of `triples`. Free the rows even if this fails. */
nsp_status nsp_rows_init(nsp_task *task, void *triples, size_t count, nsp_rows *rows);

/** Stable. */
nsp_status nsp_rows_sort(nsp_rows *rows, nsp_row_column column);

/** Drops each row that equals the one before. */
nsp_status nsp_rows_drop_repeats(nsp_rows *rows);

/** Counts the runs of rows that agree in two columns, which may be the same one. */
nsp_status nsp_rows_find_runs(nsp_rows *rows, nsp_row_column first, nsp_row_column second,
                              uint32_t *count);

/** Writes each of those runs' value in `column`, and where it starts; then one more start. */
nsp_status nsp_rows_write_runs(const nsp_rows *rows, nsp_row_column column, nsp_id *keys,
                               uint32_t *starts);

/** Writes a column as numbers of 1, 2 or 4 bytes. */
nsp_status nsp_rows_write_column(const nsp_rows *rows, nsp_row_column column, size_t width,
                                 void *out);

void nsp_rows_free(nsp_rows *rows);

#endif
