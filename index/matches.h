/* Where the triples that match a pattern are put: a column for each position. */
#ifndef NSP_INDEX_MATCHES_H
#define NSP_INDEX_MATCHES_H

#include "base/id.h"

typedef enum { NSP_SUBJECT, NSP_PREDICATE, NSP_OBJECT } nsp_position;
enum { NSP_POSITIONS = 3 };

/** A triple by position. In a pattern, NSP_NO_ID matches any term. */
typedef struct {
    nsp_id at[NSP_POSITIONS];
} nsp_key;

typedef struct {
    nsp_id *columns[NSP_POSITIONS]; /* NULL for one that nobody reads */
    size_t count, capacity;
} nsp_matches;

/** Matches that differ in one position alone. If nobody reads that, `ids` need have no items. */
typedef struct {
    nsp_key shared;
    nsp_position varying;
    nsp_ids ids;
} nsp_match_run;

static inline bool nsp_matches_full(const nsp_matches *matches)
{
    return matches->count == matches->capacity;
}

/** Moves as much of the run as fits. */
static inline void nsp_matches_take(nsp_matches *matches, nsp_match_run *run)
{
    const size_t count = nsp_min(run->ids.count, matches->capacity - matches->count);
    if (count == 0)
        return;
    for (size_t position = 0; position < NSP_POSITIONS; position++) {
        if (!matches->columns[position])
            continue;
        nsp_id *const column = matches->columns[position] + matches->count;
        const nsp_id shared = run->shared.at[position];
        column[0] = position == run->varying ? run->ids.items[0] : shared;
        if (position == run->varying)
            for (size_t i = 1; i < count; i++)
                column[i] = run->ids.items[i];
        else
            for (size_t i = 1; i < count; i++)
                column[i] = shared;
    }
    matches->count += count;
    run->ids.items = run->ids.items ? run->ids.items + count : NULL;
    run->ids.count -= count;
}

#endif
