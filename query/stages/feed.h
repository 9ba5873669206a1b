/* How a stage hands its input to its branches: only the variables that they may see, and with each
 * row's number, by which their output tells whose it is. */
#ifndef NSP_QUERY_STAGES_FEED_H
#define NSP_QUERY_STAGES_FEED_H

#include "query/stages/stage.h"

typedef struct {
    nsp_stage *stage;
    nsp_vars passed;
    nsp_batch batch;
    nsp_id *columns; /* one for each passed variable, and one for the numbers */
} nsp_feed;

/** Passes those variables of `visible` that may be bound at `site`. */
nsp_status nsp_feed_init(nsp_feed *feed, nsp_stage *stage, const nsp_site *site, nsp_set visible);

/** Appends a branch to the stage, and gives the site at its start. */
nsp_status nsp_feed_add_branch(nsp_feed *feed, const nsp_site *site, nsp_branch **last,
                               nsp_site *inside);

/** What a branch must keep for a stage that adopts its output. The rows' numbers are kept if
 *  the stage carries anything, or if it asks for them. */
nsp_set nsp_feed_live(const nsp_feed *feed, bool numbered);

/** Make `batch` of all of the stage's input, or of the listed rows. */
void nsp_feed_all(nsp_feed *feed);
void nsp_feed_some(nsp_feed *feed, const uint32_t *rows, size_t count);

/** For each row of a branch's output, the row of the stage's input that it came from. */
static inline const uint32_t *nsp_feed_numbers(const nsp_feed *feed, const nsp_batch *output)
{
    return output->columns[feed->stage->execution->algebra.row_variable];
}

/** Makes a branch's output the stage's, without copying. */
void nsp_feed_adopt(const nsp_feed *feed, const nsp_batch *output);

#endif
