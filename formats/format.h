/* What the formats are called: on the command line, in messages and in file names. */
#ifndef NSP_FORMATS_FORMAT_H
#define NSP_FORMATS_FORMAT_H

#include "base/common.h"

/** The name for messages, such as "N-Triples". */
const char *nsp_format_title(nsp_format format);

/** The RDF format that a file's extension stands for, in any case and past a suffix such as
 *  ".gz". NSP_FORMAT_AUTO if there is none, or if it is used for several, as ".owl" is. */
nsp_format nsp_format_of_file(const char *name);

#endif
