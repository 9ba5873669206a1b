/* The terms that one query can name: those of the data, then its own constants and results.
 * A term has one id, so equal ids mean the same term and different ids different terms. */
#ifndef NSP_INDEX_TERMS_H
#define NSP_INDEX_TERMS_H

#include "index/dictionary.h"

/** Start with `(nsp_terms){.task = task, .stored = dictionary}`. */
typedef struct {
    nsp_task *task;
    const nsp_dictionary *stored; /* borrowed, and never changes */
    nsp_dictionary own;
} nsp_terms;

/** Ids below this are stored terms. The query's own terms follow without a gap. */
static inline nsp_id nsp_terms_stored_end(const nsp_terms *terms)
{
    return nsp_dictionary_end(terms->stored);
}

/** One more than the highest id. */
static inline nsp_id nsp_terms_end(const nsp_terms *terms)
{
    return nsp_terms_stored_end(terms) + nsp_dictionary_end(&terms->own) - 1;
}

/** The id of `term`, made if need be; NSP_NO_ID for an unbound one. `term` must not point into the
 *  query's own terms, which may move. */
nsp_status nsp_terms_intern(nsp_terms *terms, const nsp_term *term, nsp_id *id);

nsp_term_kind nsp_terms_kind(const nsp_terms *terms, nsp_id id);

static inline bool nsp_terms_is_literal(const nsp_terms *terms, nsp_id id)
{
    return id < nsp_terms_stored_end(terms) ? nsp_dictionary_is_literal(terms->stored, id)
                                            : nsp_terms_kind(terms, id) == NSP_LITERAL;
}

/** As nsp_dictionary_get; NSP_NO_ID gives an unbound term. The texts of a stored literal are good
 *  for the whole query, and those of the query's own until the next nsp_terms_intern. */
nsp_status nsp_terms_get(const nsp_terms *terms, nsp_id id, nsp_buffer *scratch, nsp_term *term);

/** Replaces ids of `from` by those of the same terms in `to`, which has the same stored terms. */
nsp_status nsp_terms_carry_over(const nsp_terms *from, nsp_terms *to, nsp_id *ids, size_t count);

/** Drops the query's own terms from `end` on, in time proportional to all of its own. */
nsp_status nsp_terms_truncate(nsp_terms *terms, nsp_id end);

void nsp_terms_free(nsp_terms *terms);

#endif
