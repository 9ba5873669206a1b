/* What is measured, and the figures that follow from it. Times are in milliseconds. */
#ifndef BENCH_COMPARE_RESULTS_H
#define BENCH_COMPARE_RESULTS_H

#include "bench/compare/shape.h"

/** Two times that differ by less count as equal. */
#define EQUAL_UNDER_MS 1.0

typedef enum { TRANSLATION, CLOSURE, SIDES } side;

/** The ways in which a query is timed, and that of an update. The closure's time for an update is
 *  that of recomputing it afterwards. */
typedef enum { EVERY_ROW, COUNTING, UPDATING, WAYS } way;

typedef enum { NOT_RUN, SUCCEEDED, TOO_LARGE, TIMED_OUT, FAILED } ending;

typedef enum {
    UNCHECKED, /* a side has no answer */
    EQUAL,
    EQUIVALENT,     /* but for new blank nodes' labels, rounding, or the rows that LIMIT chose */
    NOT_COMPARABLE, /* they differ, as the query allows */
    DIFFERENT
} verdict;

typedef struct {
    size_t runs;  /* 0 if it was not timed */
    double first; /* not among the runs */
    double least, lower_quartile, median, upper_quartile, most;
} timing;

/** One query on one side. */
typedef struct {
    ending ended;
    uint64_t rows;
    size_t peak_bytes; /* beyond the data */
    timing times[WAYS];
} measurement;

typedef struct {
    char *name; /* printable */
    char *file; /* NULL for a text on the command line */
    query_text text;
    query_shape shape;
    measurement on[SIDES];
    verdict answers;
    uint64_t removed, added; /* by an update */
} trial;

typedef struct {
    ending ended;
    double milliseconds; /* the closure's includes loading the data */
    uint64_t triples;
    size_t bytes, peak_bytes;
} preparation;

typedef struct {
    nsp_entailment entailment; /* without any, there is no closure */
    bool reopens;
    size_t memory_limit;
    preparation prepared[SIDES];
    trial *trials;
    size_t trial_count;
} results;

/** Translation against closure, for one query or, as geometric means, for several. */
typedef struct {
    size_t queries; /* that were timed on both sides; if 0, the rest means nothing */
    double ratio;   /* of the medians; 1 where they count as equal */
    double raw_ratio;
    double worst_ratio;
    double payoff; /* the queries, taken in turn, that save the closure's time; 0 for never */
} comparison;

comparison compare(const results *all, const trial *trials, size_t count, way timed);

/** Sorts the samples, and fills in all of `summary` but `first`. */
void summarize(double *samples, size_t count, timing *summary);

/** The most that a side has held, in preparing or in any query. */
size_t peak_bytes_of(const results *all, side which);

static inline side side_count(const results *all)
{
    return all->entailment == NSP_ENTAIL_NONE ? CLOSURE : SIDES;
}

/** One fewer than side_count, if the closure could not be built. */
static inline side sides_timed(const results *all)
{
    return all->prepared[CLOSURE].ended == SUCCEEDED ? SIDES : CLOSURE;
}

static inline bool is_timed_by(const trial *t, way timed)
{
    if (t->shape.is_update)
        return timed == UPDATING;
    return timed == EVERY_ROW || (timed == COUNTING && t->shape.counting.bytes);
}

size_t update_count(const results *all);

/** How many times as long as the update it takes to recompute the closure; 0 if that is unknown. */
double speedup_of(const trial *t);

const char *side_name(const results *all, side which);
const char *way_name(way timed);
const char *ending_name(ending ended);
const char *verdict_name(verdict answers);

#endif
