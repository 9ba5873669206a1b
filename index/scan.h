/* The stored triples that match a pattern, from the permutation that fits it. */
#ifndef NSP_INDEX_SCAN_H
#define NSP_INDEX_SCAN_H

#include "index/layers.h"
#include "index/matches.h"

/** Start with `(nsp_scan){.layers = layers}`. It holds no memory, and can be opened many times. */
typedef struct {
    const nsp_layers *layers;
    nsp_key pattern;
    size_t layer;
    size_t key;      /* the next of the outermost level */
    nsp_edges edges; /* those of the current key that remain */
    nsp_match_run run;
    struct {
        nsp_id predicate;
        nsp_relation relation;
    } latest[NSP_MAX_LAYERS];
} nsp_scan;

void nsp_scan_open(nsp_scan *scan, nsp_key pattern);

/** Adds matches until they fill `matches` or run out. */
void nsp_scan_fill(nsp_scan *scan, nsp_matches *matches);

/** How many triples match a pattern, and how many distinct terms they have at each position. */
typedef struct {
    double rows;
    double distinct[NSP_POSITIONS];
} nsp_pattern_size;

/** The rows are exact, the distinct terms about an upper bound. It takes a lookup in each layer. */
nsp_pattern_size nsp_scan_size(const nsp_layers *layers, nsp_key pattern);

#endif
