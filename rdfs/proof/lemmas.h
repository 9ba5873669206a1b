/* The triples that a search has proved, each with its shortest proof so far. */
#ifndef NSP_RDFS_PROOF_LEMMAS_H
#define NSP_RDFS_PROOF_LEMMAS_H

#include "rdfs/proof/proof.h"
#include "rdfs/triple_set.h"

typedef struct {
    const nsp_named_rule *rule;
    uint32_t premises[NSP_MOST_PREMISES]; /* other lemmas, in the rule's order */
    uint32_t size;                        /* of the proof as a tree */
} nsp_lemma;

/** Two lists in step. Zeroed, they are empty. */
typedef struct {
    nsp_triple_set triples;
    NSP_VECTOR(nsp_lemma) list;
} nsp_lemmas;

/** Keeps the lemma, unless the triple has one that is no larger, and gives its position. */
nsp_status nsp_lemmas_add(nsp_task *task, nsp_lemmas *lemmas, nsp_triple triple, nsp_lemma lemma,
                          uint32_t *position);

/** Fills the empty `proof` with the lemma at `position` and those that it rests on. */
nsp_status nsp_lemmas_extract(nsp_task *task, const nsp_lemmas *lemmas, uint32_t position,
                              nsp_proof *proof);

void nsp_lemmas_free(nsp_lemmas *lemmas);

#endif
