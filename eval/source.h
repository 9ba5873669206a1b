/* A way to find the matches of one pattern, each once. A source lives in its evaluator's arena. */
#ifndef NSP_EVAL_SOURCE_H
#define NSP_EVAL_SOURCE_H

#include "index/bulk.h"
#include "index/scan.h"

typedef struct nsp_source nsp_source;

/** What the planner wants to know. The unit of cost is one triple scanned. */
typedef struct {
    nsp_pattern_size size; /* with no variable bound */
    double cost;           /* of finding those matches */
    double lookup;         /* of starting on one row, whatever comes of it */
    bool is_memoised;      /* all lookups together cost no more than finding all matches */
} nsp_forecast;

enum { NSP_SCAN_LOOKUP = 3, NSP_SEARCH_LOOKUP = 24, NSP_SEARCH_ROW = 2 };

/** Rows to be checked. A NULL column stands for the pattern's constant at that end. */
typedef struct {
    const nsp_id *subjects, *objects;
    size_t count;
} nsp_candidates;

/** The places of the rows that match, in ascending order. There is room for all. */
typedef struct {
    uint32_t *places;
    size_t count;
} nsp_kept_rows;

typedef struct {
    /** `pattern` is the constants, and the values of any variables that are bound. */
    nsp_status (*open)(nsp_source *source, nsp_key pattern);
    /** Adds matches until they fill `matches` or run out. Only a variable predicate's column may be
     *  asked for. */
    nsp_status (*fill)(nsp_source *source, nsp_matches *matches);
    nsp_status (*forecast)(nsp_source *source, nsp_forecast *forecast);

    /* Two faster ways for many rows at once, where the predicate is no variable. Either may end
     * what was open. */

    /** Finds the other ends of the first `*taken` of up to NSP_BULK_TERMS terms that stand at
     *  `known`. They are good until the next call. A source declines by taking none, or
     *  by leaving this NULL. */
    nsp_status (*look_up)(nsp_source *source, nsp_position known, nsp_ids terms, nsp_bulk *found,
                          size_t *taken);
    /** Adds to the empty `kept`. */
    nsp_status (*sift)(nsp_source *source, nsp_candidates rows, nsp_kept_rows *kept);

    /** Gives back memory until the next opening. May be NULL. */
    void (*rest)(nsp_source *source);
    /** Many rows are better checked against a bit set of a constant's matches. */
    bool gains_by_marking;
} nsp_source_class;

/** The first member of each kind of source. */
struct nsp_source {
    const nsp_source_class *class_;
    nsp_key constants;
};

static inline nsp_key nsp_candidate_at(const nsp_source *source, nsp_candidates rows, size_t row)
{
    nsp_key pattern = source->constants;
    if (rows.subjects)
        pattern.at[NSP_SUBJECT] = rows.subjects[row];
    if (rows.objects)
        pattern.at[NSP_OBJECT] = rows.objects[row];
    return pattern;
}

/** A sift that any source can use: it opens each row in turn. */
nsp_status nsp_sift_each(nsp_source *source, nsp_candidates rows, nsp_kept_rows *kept);

#endif
