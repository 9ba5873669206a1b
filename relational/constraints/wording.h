/* Terms and constraints as messages show them: short, and safe on a terminal. */
#ifndef NSP_RELATIONAL_CONSTRAINTS_WORDING_H
#define NSP_RELATIONAL_CONSTRAINTS_WORDING_H

#include "base/buffer.h"
#include "relational/constraints/constraints.h"

/** The functions append to `text`, whose status tells of any failure. */
typedef struct {
    const nsp_world *world;
    nsp_prefixes prefixes; /* the data's, the standard ones, and rdfc: */
    nsp_buffer text, scratch;
} nsp_wording;

/** After a failure it must still be freed. */
nsp_status nsp_wording_init(nsp_wording *wording, const nsp_world *world);

/** Accepts a zeroed one. */
void nsp_wording_free(nsp_wording *wording);

/** Appends `format`, in which each `%` stands for the next of the terms. */
void nsp_word_terms(nsp_wording *wording, const char *format, const nsp_id *terms);
#define NSP_SAY(wording, format, ...) nsp_word_terms(wording, format, (const nsp_id[]){__VA_ARGS__})

/** As in ^:city/[:Customer]/(:country, :state), where [ ] is a test. */
void nsp_word_tree(nsp_wording *wording, const nsp_id_tree *tree);
void nsp_word_concept(nsp_wording *wording, nsp_concept what);

/** Its label, if any, its kind, and all that it is on. */
void nsp_word_constraint(nsp_wording *wording, const nsp_constraint *constraint);

/** A few words, such as "foreign key". */
const char *nsp_constraint_kind_name(nsp_constraint_kind kind);

#endif
