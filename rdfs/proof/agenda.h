/* The attempts at goals that a search has yet to take further: a binary heap. */
#ifndef NSP_RDFS_PROOF_AGENDA_H
#define NSP_RDFS_PROOF_AGENDA_H

#include "rdfs/proof/calculus.h"

/** A rule for a goal, with some of its premises proved. All but `proved` are positions in lists. */
typedef struct {
    uint32_t goal;
    uint8_t rule, proved;
    uint32_t premises[NSP_MOST_PREMISES]; /* in the order in which they were proved */
} nsp_attempt;

typedef struct {
    uint64_t rank; /* the cost, and below it the order of arrival */
    nsp_attempt attempt;
} nsp_agenda_entry;

/** A zeroed agenda is empty. */
typedef struct {
    NSP_VECTOR(nsp_agenda_entry) entries;
    uint32_t arrivals;
} nsp_agenda;

nsp_status nsp_agenda_add(nsp_heap *heap, nsp_agenda *agenda, nsp_attempt attempt, uint32_t cost);

/** Takes the cheapest attempt, and among equals the oldest. False if there is none. */
bool nsp_agenda_take(nsp_agenda *agenda, nsp_attempt *attempt);

#endif
