/* What the rest of the interface needs of a query whose result is a proof. */
#ifndef NSP_API_WHY_H
#define NSP_API_WHY_H

#include "api/query.h"

/** Writes the whole proof as a drawing for NSP_FORMAT_DOT and else as text, and ends the run. */
nsp_status nsp_why_write(nsp_query *query, nsp_format format, nsp_write_fn write, void *user);

#endif
