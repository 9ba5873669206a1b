/* The outcome of CHECKRNF as a document. */
#ifndef NSP_RELATIONAL_NORMAL_REPORT_H
#define NSP_RELATIONAL_NORMAL_REPORT_H

#include "relational/normal/tbox.h"

/** Writes the rules that cause redundancy; or, if there are none, the local rules that are not
 *  dropped. It is Turtle with comments, or else text for people. */
nsp_status nsp_report_normal_form(const nsp_tbox *tbox, const nsp_world *world, nsp_ids culprits,
                                  bool is_turtle, nsp_buffer *out);

#endif
