/* Work shared between the starts of one path.
 *
 * The pairs of a term and a state form a graph. This finds its strongly connected components, as
 * far as the starts asked about reach, and keeps only those that hold answers or choose between
 * ways to them. A start then costs about what it yields. Each pair is expanded once, but at some
 * twenty times a search's cost, so this is for paths on which searching has proved wasteful. */
#ifndef NSP_EVAL_COMPONENTS_H
#define NSP_EVAL_COMPONENTS_H

#include "eval/search.h"

typedef struct nsp_components nsp_components;

/** Borrows the automaton and the moves of `search`, and leaves its progress alone. */
nsp_status nsp_components_new(const nsp_search *search, nsp_components **components);

/** All answers from `start`, each once; good until the next call. */
nsp_status nsp_components_ends(nsp_components *components, nsp_id start, nsp_ids *ends);

nsp_status nsp_components_connect(nsp_components *components, nsp_id start, nsp_id end,
                                  bool *connected);

#endif
