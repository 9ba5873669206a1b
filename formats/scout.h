/* Reads ahead of the parser, in pieces that other threads scan for plain lines.
 *
 * The scout puts itself between the parser's window and its source. Where the parser stands at the
 * start of a run of plain lines, the run goes to the sink as a batch and the window jumps over it.
 * All other text reaches the window as it would have. Nothing depends on the number of threads. */
#ifndef NSP_FORMATS_SCOUT_H
#define NSP_FORMATS_SCOUT_H

#include "formats/document.h"

enum { NSP_SCOUT_PIECE_BYTES = 256 * 1024 };

typedef struct nsp_scout nsp_scout;

/** The document's sink must take batches. Free `*scout` even if this fails. */
nsp_status nsp_scout_start(nsp_document *document, nsp_scout **scout);

/** Passes on the runs that start where the window stands, which must be between statements and at
 *  the start of a line. It leaves a run that has graph names unless `has_graphs`. */
nsp_status nsp_scout_take_runs(nsp_scout *scout, bool has_graphs);

/** The window cannot be filled after this. Accepts NULL. */
void nsp_scout_free(nsp_scout *scout);

#endif
