/* A graph as a relational database. */
#ifndef NSP_RELATIONAL_EXPORT_EXPORT_H
#define NSP_RELATIONAL_EXPORT_EXPORT_H

#include "relational/world.h"

typedef struct {
    uint64_t rows, left_out;
} nsp_export_counts;

/** As nsp_export. It connects only once the graph has passed its constraints. */
nsp_status nsp_export_world(nsp_world *world, const char *database, nsp_export_counts *counts);

#endif
