/* The answer to an inquiry, for people: as a tree of text, or as a drawing. */
#ifndef NSP_RDFS_PROOF_PRINTER_H
#define NSP_RDFS_PROOF_PRINTER_H

#include "rdfs/proof/inquiry.h"

/** Writes the proof, or that there is none, as text unless `format` is NSP_FORMAT_DOT. The
 *  output is safe on a terminal, and linear in the number of steps. */
nsp_status nsp_inquiry_write(const nsp_inquiry *inquiry, const nsp_prefixes *prefixes,
                             nsp_format format, nsp_write_fn write, void *user);

/* ---- What the two forms share -------------------------------------------------------------- */

/** As in a buffer, a failure is remembered, until the next flush tells of it. */
typedef struct {
    const nsp_inquiry *inquiry;
    const nsp_prefixes *prefixes;
    nsp_write_fn write;
    void *user;
    nsp_buffer out;    /* what is yet to be written */
    nsp_buffer phrase; /* where the functions below append */
    nsp_buffer scratch;
    nsp_status status;
} nsp_proof_printer;

void nsp_phrase_triple(nsp_proof_printer *printer, nsp_triple triple);

/** The step's rule, or where it is stored. */
void nsp_phrase_reason(nsp_proof_printer *printer, const nsp_proof_step *step);

/** Lines that say that the triple is not entailed, and what the user may have overlooked. */
void nsp_phrase_denial(nsp_proof_printer *printer);

/** Empties the phrase. Its text is good until the next is begun. */
nsp_text nsp_phrase_take(nsp_proof_printer *printer);

/** Polls the task, and hands `out` over if it has grown large. */
nsp_status nsp_proof_printer_flush(nsp_proof_printer *printer);

nsp_status nsp_print_proof_tree(nsp_proof_printer *printer);
nsp_status nsp_print_proof_drawing(nsp_proof_printer *printer);

#endif
