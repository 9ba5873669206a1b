#include "query/stages/feed.h"

#include <string.h>

nsp_status nsp_feed_init(nsp_feed *feed, nsp_stage *stage, const nsp_site *site, nsp_set visible)
{
    nsp_execution *const execution = site->execution;
    nsp_sets *const sets = execution->sets;
    feed->stage = stage;
    feed->passed = nsp_set_list(sets, nsp_set_common(sets, visible, site->maybe));
    feed->batch.columns = NSP_ARENA_NEW(&execution->arena, nsp_id *, sets->variable_count);
    feed->columns = nsp_new_columns(execution, feed->passed.count + 1);
    if (!feed->batch.columns || !feed->columns)
        return NSP_ERR_NO_MEMORY;
    feed->batch.columns[execution->algebra.row_variable] = feed->columns;
    return sets->status;
}

nsp_status nsp_feed_add_branch(nsp_feed *feed, const nsp_site *site, nsp_branch **last,
                               nsp_site *inside)
{
    nsp_execution *const execution = site->execution;
    nsp_sets *const sets = execution->sets;
    nsp_branch *const branch = NSP_ARENA_NEW(&execution->arena, nsp_branch, 1);
    if (!branch)
        return NSP_ERR_NO_MEMORY;
    *(*last ? &(*last)->next : &feed->stage->branches) = branch;
    *last = branch;

    const nsp_set passed = nsp_set_of(sets, feed->passed);
    *inside = *site;
    inside->pipeline = &branch->pipeline;
    inside->maybe = nsp_set_with(sets, passed, execution->algebra.row_variable);
    inside->certain = nsp_set_common(sets, site->certain, passed);
    inside->substituted = nsp_set_common(sets, site->substituted, passed);
    return sets->status;
}

nsp_set nsp_feed_live(const nsp_feed *feed, bool numbered)
{
    const nsp_stage *const stage = feed->stage;
    nsp_sets *const sets = stage->execution->sets;
    const nsp_set made = nsp_set_of(sets, stage->makes);
    return numbered || stage->carries.count > 0
               ? nsp_set_with(sets, made, stage->execution->algebra.row_variable)
               : made;
}

void nsp_feed_all(nsp_feed *feed)
{
    const nsp_batch *const in = feed->stage->in;
    feed->batch.rows = in->rows;
    for (size_t row = 0; row < in->rows; row++)
        feed->columns[row] = (uint32_t)row;
    for (size_t i = 0; i < feed->passed.count; i++)
        feed->batch.columns[feed->passed.items[i]] = in->columns[feed->passed.items[i]];
}

void nsp_feed_some(nsp_feed *feed, const uint32_t *rows, size_t count)
{
    const size_t length = feed->stage->execution->batch_rows;
    feed->batch.rows = count;
    memcpy(feed->columns, rows, count * sizeof *rows);
    for (size_t i = 0; i < feed->passed.count; i++) {
        const nsp_var variable = feed->passed.items[i];
        feed->batch.columns[variable] = nsp_gather(feed->columns + (i + 1) * length,
                                                   feed->stage->in->columns[variable], rows, count);
    }
}

void nsp_feed_adopt(const nsp_feed *feed, const nsp_batch *output)
{
    nsp_stage *const stage = feed->stage;
    stage->out.rows = output->rows;
    for (size_t i = 0; i < stage->makes.count; i++)
        stage->out.columns[stage->makes.items[i]] = output->columns[stage->makes.items[i]];
    stage->parents = stage->carries.count > 0 ? nsp_feed_numbers(feed, output) : stage->selection;
}
