/* Keeps text from raptor's tidying. It trims and collapses the white space of attributes, drops
 * "." and ".." from absolute IRIs, and changes a base that has a query or lacks a path.
 * So each character that it would act on passes through it as a mark and a letter. */
#ifndef NSP_FORMATS_RDFXML_SHIELD_H
#define NSP_FORMATS_RDFXML_SHIELD_H

#include "base/buffer.h"

/** What to hide, beside the mark itself. */
#define NSP_SHIELD_NOTHING ""
#define NSP_SHIELD_SPACE " \t\n\r"
#define NSP_SHIELD_DOTS "."
#define NSP_SHIELD_STRUCTURE "/?."

/** Appends the text, with the characters in `hidden` hidden. */
void nsp_shield(nsp_buffer *out, nsp_text text, const char *hidden);

/** The text as it was before, in `room` if it differs. `is_markup` is for an XML literal, where
 *  this also takes out the spaces that raptor puts inside each end of a comment. */
nsp_text nsp_unshield(nsp_text text, bool is_markup, nsp_buffer *room);

#endif
