/* Translates XPath's regular expressions into PCRE2's. The two look alike, but differ in their
 * classes, anchors and flags, and PCRE2 accepts much that XPath forbids. */
#ifndef NSP_QUERY_EXPR_REGEX_SYNTAX_H
#define NSP_QUERY_EXPR_REGEX_SYNTAX_H

#include "base/buffer.h"

/** How deep groups and subtracted classes may nest. */
enum { NSP_MAX_REGEX_DEPTH = 100 };

enum {
    NSP_REGEX_DOT_ALL = 1 << 0,
    NSP_REGEX_MULTILINE = 1 << 1, /* the result needs PCRE2_MULTILINE */
    NSP_REGEX_CASELESS = 1 << 2,  /* the result needs PCRE2_CASELESS */
    NSP_REGEX_SPACED = 1 << 3,
    NSP_REGEX_LITERAL = 1 << 4,
    NSP_REGEX_WATCHED = 1 << 5 /* not XPath's: put a callout wherever matching can go back to */
};

/** Whether `letters` has only XPath's flags. */
bool nsp_regex_parse_flags(nsp_text letters, unsigned *flags);

/** Appends the translation, or sets `*fault` to why the pattern is not valid. Past the depth it
 *  gives NSP_ERR_LIMIT, which is the caller's to describe. */
nsp_status nsp_regex_translate(nsp_text pattern, unsigned flags, nsp_buffer *out,
                               const char **fault);

/** Appends the members of a PCRE2 class for one of \s \S \d \D \w \W \i \I \c \C, given by its
 *  letter. False for any other. */
bool nsp_regex_add_shorthand(nsp_buffer *out, uint32_t letter);

/** The same for \p{name}, or \P{name} if `negated`. False if it is no category or block. */
bool nsp_regex_add_property(nsp_buffer *out, nsp_text name, bool negated);

#endif
