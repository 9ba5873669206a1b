/* Making triples as one would write them in Turtle. A failure is remembered in `status`, after
 * which the terms that are returned are only placeholders. */
#ifndef NSP_RELATIONAL_IMPORT_SCRIBE_H
#define NSP_RELATIONAL_IMPORT_SCRIBE_H

#include "relational/import/mapping.h"

typedef struct {
    nsp_arena terms;
    nsp_buffer text;
    nsp_text blank_scope;
    size_t blank_nodes;
    nsp_mapped_triples *triples;
    nsp_status status;
} nsp_scribe;

/** A term with what has been put into `text`, which is emptied. */
const nsp_term *nsp_scribe_node(nsp_scribe *scribe, nsp_term_kind kind);

const nsp_term *nsp_scribe_iri(nsp_scribe *scribe, const char *iri);
const nsp_term *nsp_scribe_blank(nsp_scribe *scribe);
const nsp_term *nsp_scribe_string(nsp_scribe *scribe, nsp_text text);
const nsp_term *nsp_scribe_integer(nsp_scribe *scribe, size_t integer);

void nsp_scribe_state(nsp_scribe *scribe, const nsp_term *subject, const char *predicate,
                      const nsp_term *object);

/** The same for an object that is an IRI. */
void nsp_scribe_state_iri(nsp_scribe *scribe, const nsp_term *subject, const char *predicate,
                          const char *object);

/** States that the predicate is true, if it is. */
void nsp_scribe_flag(nsp_scribe *scribe, const nsp_term *subject, const char *predicate,
                     bool is_true);

/** A new blank node with one property. */
const nsp_term *nsp_scribe_with(nsp_scribe *scribe, const char *predicate, const nsp_term *object);

/** A list of `first` and then the list `rest`, which is NULL for none. */
const nsp_term *nsp_scribe_list(nsp_scribe *scribe, const nsp_term *first, const nsp_term *rest);

void nsp_scribe_free(nsp_scribe *scribe);

#endif
