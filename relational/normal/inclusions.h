/* The positive inclusions that a graph states. They are not constraints, so none is malformed: a
 * class expression that the paper's logic lacks is just a name, and what is no role is skipped. */
#ifndef NSP_RELATIONAL_NORMAL_INCLUSIONS_H
#define NSP_RELATIONAL_NORMAL_INCLUSIONS_H

#include "relational/normal/tbox.h"

/** Adds all subclasses, subproperties, domains and ranges. */
nsp_status nsp_tbox_read_inclusions(nsp_tbox *tbox, nsp_world *world);

/** Adds that each member of `narrow` is one of `wide`. */
nsp_status nsp_tbox_include(nsp_tbox *tbox, nsp_concept narrow, nsp_concept wide);

#endif
