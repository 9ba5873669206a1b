/* Triples in warnings and errors. */
#ifndef NSP_UPDATE_RDFS_QUOTE_H
#define NSP_UPDATE_RDFS_QUOTE_H

#include "update/rdfs/moment.h"

/** Appends the triple as a person would write it, safe for a terminal and with long terms cut. */
nsp_status nsp_quote_triple(const nsp_moment *moment, nsp_triple triple, nsp_buffer *out);

#endif
