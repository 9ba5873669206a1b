/* Text on a terminal. */
#ifndef NSP_FORMATS_WIDTH_H
#define NSP_FORMATS_WIDTH_H

#include "base/common.h"

/** The columns that the text's longest line takes there. */
size_t nsp_display_width(nsp_text text);

#endif
