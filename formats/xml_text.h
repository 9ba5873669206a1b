/* Text inside XML. */
#ifndef NSP_FORMATS_XML_TEXT_H
#define NSP_FORMATS_XML_TEXT_H

#include "base/buffer.h"

/** Appends the text so that it reads back the same as content; or, if it has no tab and no LF, in
 *  double quotes. Returns false, having stopped, at a character that XML 1.0 cannot hold. */
bool nsp_xml_add_text(nsp_buffer *out, nsp_text text);

#endif
