/* XPath's regular expressions, matched by PCRE2. */
#ifndef NSP_QUERY_EXPR_REGEX_H
#define NSP_QUERY_EXPR_REGEX_H

#include "query/expr/calculator.h"

typedef struct nsp_regex nsp_regex;

/** The compiled pattern, good until the next call. NULL if the pattern or the flags are not valid,
 *  of which the first case gets a warning, and after a failure. */
nsp_regex *nsp_regex_get(nsp_calculator *calculator, nsp_text pattern, nsp_text flags);

/** Looks for a match from the offset `start` on, which must be 0 in the first search of a text.
 *  Hitting a limit is a failure of the calculator. */
bool nsp_regex_find(nsp_calculator *calculator, nsp_regex *regex, nsp_text text, size_t start);

/** What a group of the latest match holds; group 0 is all of it. Empty if there is no such. */
nsp_text nsp_regex_group(const nsp_regex *regex, size_t number);

/** The number of the last group. */
size_t nsp_regex_groups(const nsp_regex *regex);

/** Whether it has the flag q. */
bool nsp_regex_is_literal(const nsp_regex *regex);

/** Accepts NULL. */
void nsp_regex_cache_free(struct nsp_regex_cache *cache);

#endif
