/* Text for Graphviz's dot language. */
#ifndef NSP_FORMATS_DOT_H
#define NSP_FORMATS_DOT_H

#include "base/buffer.h"

/** Appends `text` as a quoted label, in which nothing is taken for markup. Its lines are set flush
 *  left and wrapped, and a text too long to draw is cut with an ellipsis. */
void nsp_dot_label(nsp_buffer *out, nsp_text text);

#endif
