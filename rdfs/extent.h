/* The instances of one class, exceptions aside, as the traits that make a term one. */
#ifndef NSP_RDFS_EXTENT_H
#define NSP_RDFS_EXTENT_H

#include "eval/source.h"
#include "rdfs/census.h"

typedef struct {
    const nsp_census *census;
    nsp_arena *arena;
    /* False if finding the traits took more than the budget, or if every term that has any type is
     * an instance. */
    bool is_known;
    size_t budget, descent_work; /* for finding the traits: allowed, and done */
    nsp_keys traits[NSP_TRAIT_KINDS];
    size_t holders;        /* roughly, the terms that have each trait, summed */
    size_t fewest_holders; /* roughly, a lower bound on the distinct ones */

    uint8_t *verdicts;   /* by profile, as far as they have been asked for */
    nsp_word *instances; /* NULL until they are marked */
    size_t work;         /* on misfits */
} nsp_extent;

/** The searches down a schema, which are kept from class to class. Start with a zeroed one. */
typedef struct {
    nsp_search *to_traits[NSP_TRAIT_KINDS];
} nsp_descent;

/** Fills the zeroed `extent`, in `arena`, unless its subclasses take more than `budget` to find. */
nsp_status nsp_extent_find(const nsp_census *census, nsp_descent *descent, nsp_id class_,
                           size_t budget, nsp_arena *arena, nsp_extent *extent);

/* The rest is for an extent that is known. */

bool nsp_extent_has_profile(nsp_extent *extent, size_t profile);

/** Adds the places of those `terms` that are instances; for an exception, the answer may be wrong.
 *  Marks the instances once that pays. */
nsp_status nsp_extent_sift(nsp_extent *extent, nsp_ids terms, nsp_kept_rows *kept);

/** Makes `instances`: a bit for each id below the profiles' end, and none for an exception. */
nsp_status nsp_extent_mark(nsp_extent *extent);

/** What it costs to list the instances by profile, and to mark them. */
size_t nsp_extent_profile_cost(const nsp_extent *extent);
size_t nsp_extent_marking_cost(const nsp_extent *extent);

/** About how many instances there are. */
double nsp_extent_size(nsp_extent *extent);

#endif
