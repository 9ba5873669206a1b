/* What the first bytes of a document tell about it. */
#ifndef NSP_FORMATS_SNIFF_H
#define NSP_FORMATS_SNIFF_H

#include "base/common.h"

/** The kind of UTF-16 or UTF-32, told by a byte-order mark or an ASCII first character; or "". */
nsp_text nsp_sniff_wide_encoding(nsp_text head);

/** The encoding that an XML declaration names, or "". */
nsp_text nsp_sniff_declared_encoding(nsp_text head);

/* The rest take UTF-8 with no byte-order mark. */

/** Whether it is XML, rather than of the Turtle family. `expected` settles doubtful cases. */
bool nsp_sniff_xml(nsp_text head, bool expected);

/** What it is, such as "an HTML page", if that is something often mistaken for RDF; or NULL. */
const char *nsp_sniff_foreign(nsp_text head);

#endif
