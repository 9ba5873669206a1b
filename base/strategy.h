/* The choices between ways to the same answer. Each is made by cost; tests force it either way. */
#ifndef NSP_BASE_STRATEGY_H
#define NSP_BASE_STRATEGY_H

#include "base/common.h"

typedef enum {
    NSP_KEEP_PROFILES, /* a graph's image gets them */
    NSP_KEEP_RARE_PROFILES,
    NSP_MERGE_LINKS,    /* several predicates are matched without a search */
    NSP_SCAN_HUBS,      /* among an object's edges, rather than predicate by predicate */
    NSP_INFER_BY_TRAIT, /* types are matched without a search for each term */
    NSP_SEARCH_TYPES,   /* but for a term whose traits' classes overlap much */
    NSP_USE_PROFILES,   /* a class's instances are found by profile */
    NSP_MARK_INSTANCES, /* or else as a bit set */
    NSP_FORGET_CLASSES, /* what is known of the schema is dropped, to bound its memory */
    NSP_WORK_IN_BULK,   /* a batch is looked up together */
    NSP_MARK_MATCHES,   /* rows are checked against a bit set of a constant's matches */
    NSP_INDEX_STEP,     /* a step gets an index of its own triples */
    NSP_SWEEP,          /* a nested test is settled for all terms */
    NSP_SHARE_STARTS,   /* by components */
    NSP_BUILD_PRODUCT,  /* for a path with neither end known */
    NSP_ABANDON_PRODUCT,
    NSP_SPREAD_STARTS,  /* over threads */
    NSP_MERGE_CHANGES,  /* into the frozen arrays */
    NSP_SCAN_ARCS,      /* a check reads a whole property, rather than each term's values */
    NSP_NARROW_PARENTS, /* of a foreign key, to those that its children may have */
    NSP_STRATEGIES
} nsp_strategy;

/** A bit for each strategy. */
typedef struct {
    uint32_t on, off;
} nsp_forced;

static inline bool nsp_choose(nsp_forced forced, nsp_strategy strategy, bool pays)
{
    return ((forced.on | ((uint32_t)pays << strategy & ~forced.off)) >> strategy & 1) != 0;
}

#endif
