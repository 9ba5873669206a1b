/* The reader of N-Triples, N-Quads, Turtle and TriG. */
#ifndef NSP_FORMATS_TURTLE_H
#define NSP_FORMATS_TURTLE_H

#include "formats/document.h"

/** Unless the document's format is settled, its statements decide which of the four it is. */
nsp_status nsp_read_turtle(nsp_document *document);

#endif
