/* CHECKRNF, Algorithm 1 of Calvanese, Fischl, Pichler, Sallinger and Šimkus, "Capturing Relational
 * Schemas and Functional Dependencies in RDFS". docs/normal-form.md says where this departs. */
#ifndef NSP_RELATIONAL_NORMAL_NORMAL_FORM_H
#define NSP_RELATIONAL_NORMAL_NORMAL_FORM_H

#include "relational/normal/tbox.h"

/** Lists the positions of the rules that cause redundancy. If there are none, the TBox is in normal
 *  form, and its local rules, with those that this has added, are equivalent to all of them. */
nsp_status nsp_find_redundancy(nsp_tbox *tbox, nsp_id_vector *culprits);

/** Marks local rules as dropped, from the last on, until none follows from the others. */
nsp_status nsp_drop_repeats(nsp_tbox *tbox);

#endif
