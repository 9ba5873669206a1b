/* raptor2's parser of RDF/XML, loaded on demand. */
#ifndef NSP_FORMATS_RAPTOR_H
#define NSP_FORMATS_RAPTOR_H

#include "base/task.h"
#include "base/term.h"

/** They are called while text is fed. Nothing that they are given has been validated. */
typedef struct {
    void *user;
    /* A literal has no language. A blank node's label is its rdf:nodeID, or else a number. */
    void (*triple)(void *user, nsp_quad *triple);
    void (*prefix)(void *user, nsp_text name, nsp_text iri);
    void (*complaint)(void *user, bool is_error, const char *message);
} nsp_raptor_handlers;

typedef struct nsp_raptor nsp_raptor;

/** Free `*raptor` even if this fails. */
nsp_status nsp_raptor_new(nsp_task *task, const char *source, const char *base,
                          const nsp_raptor_handlers *handlers, nsp_raptor **raptor);

/** Takes the next part of a document, which must have no DTD: raptor would read any file that one
 *  names. All that a tag implies is reported before the call that completes it returns.
 *  It fails only for a lack of memory; other errors are complaints. */
nsp_status nsp_raptor_feed(nsp_raptor *raptor, nsp_text text, bool is_last);

/** Accepts NULL. */
void nsp_raptor_free(nsp_raptor *raptor);

#endif
