/* The ways to be rid of an entailed triple: minimal sets of stored triples without which it is not
 * entailed. */
#ifndef NSP_UPDATE_RDFS_CHOICES_H
#define NSP_UPDATE_RDFS_CHOICES_H

#include "update/rdfs/moment.h"

enum { NSP_MOST_CHOICES = 32 };

typedef struct {
    nsp_triple_vector items[NSP_MOST_CHOICES]; /* the smallest first */
    size_t count;
    bool is_cut_short; /* there may be others */
} nsp_choices;

/** Fills the zeroed `choices`, which must be freed after a failure too. The search is bounded, and
 *  leaves triples hidden in `before`. */
nsp_status nsp_choices_find(nsp_moment *before, nsp_triple triple, nsp_choices *choices);

void nsp_choices_free(nsp_choices *choices);

#endif
