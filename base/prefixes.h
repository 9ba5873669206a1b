/* Prefix declarations, in the order in which they were made. */
#ifndef NSP_BASE_PREFIXES_H
#define NSP_BASE_PREFIXES_H

#include "base/arena.h"
#include "base/map.h"
#include "base/vector.h"

typedef struct {
    nsp_text name; /* without the colon */
    nsp_text iri;
} nsp_prefix;

/** Start with `(nsp_prefixes){.texts.heap = heap}`. */
typedef struct {
    nsp_arena texts;
    NSP_VECTOR(nsp_prefix) list;
    nsp_map by_name;
} nsp_prefixes;

/** The declaration of `name`, good until the next change, or NULL. `prefixes` may be NULL. */
const nsp_prefix *nsp_prefixes_find(const nsp_prefixes *prefixes, nsp_text name);

/** Copies a declaration, in place of any earlier one of that name. */
nsp_status nsp_prefixes_set(nsp_prefixes *prefixes, nsp_text name, nsp_text iri);

/** Copies a declaration, unless the name has one. */
nsp_status nsp_prefixes_add(nsp_prefixes *prefixes, nsp_text name, nsp_text iri);

/** Adds each declaration of `more`, which may be NULL. */
nsp_status nsp_prefixes_add_all(nsp_prefixes *prefixes, const nsp_prefixes *more);

/** Adds rdf:, rdfs:, xsd: and owl:. */
nsp_status nsp_prefixes_add_standard(nsp_prefixes *prefixes);

void nsp_prefixes_free(nsp_prefixes *prefixes);

#endif
