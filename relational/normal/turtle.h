/* Constraints as Turtle that reads back as the same. */
#ifndef NSP_RELATIONAL_NORMAL_TURTLE_H
#define NSP_RELATIONAL_NORMAL_TURTLE_H

#include "relational/constraints/wording.h"

/** Start with `(nsp_constraint_writer){.wording = wording, .declarations.heap = heap}`. */
typedef struct {
    nsp_wording *wording;    /* whose text takes the statements, and tells of any failure */
    nsp_buffer declarations; /* of the prefixes that they use */
    nsp_map declared;        /* the positions of those */
} nsp_constraint_writer;

void nsp_constraint_writer_free(nsp_constraint_writer *writer);

/** Appends a line for a functionality or an id. */
void nsp_write_constraint(nsp_constraint_writer *writer, const nsp_constraint *constraint);

#endif
