/* A PoweRGen schema: the property graph laid over the subsumption graph. */
#ifndef BENCH_GENERATE_SCHEMA_H
#define BENCH_GENERATE_SCHEMA_H

#include "bench/generate/arcs.h"
#include "bench/generate/taxonomy.h"

#define NO_PARENT UINT_MAX

typedef struct {
    taxonomy_plan taxonomy;
    arc_plan arcs;          /* with no more nodes than there are classes */
    unsigned domain_level;  /* whose classes have the most properties; at most the depth */
    unsigned subproperties; /* at most */
} schema_plan;

typedef struct {
    unsigned domain, range; /* classes; the range may be LITERAL */
    unsigned parent;        /* an earlier property, whose domain and range include these */
    uint64_t breadth;       /* the pairs of classes that it applies to */
} property;

typedef struct {
    taxonomy classes;
    property *properties; /* by falling breadth */
    unsigned property_count;
} schema;

schema make_schema(chance *dice, schema_plan plan);
void free_schema(schema *made);

#endif
