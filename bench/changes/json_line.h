/* Figures for scripts/bench, as a line of JSON each. */
#ifndef BENCH_CHANGES_JSON_LINE_H
#define BENCH_CHANGES_JSON_LINE_H

#include <jansson.h>

#include "bench/generate/fatal.h"

/** Takes over the object. */
static inline void print_json_line(json_t *object)
{
    if (json_dumpf(object, stdout, JSON_REAL_PRECISION(6)) != 0)
        die("cannot write the figures as JSON");
    put(stdout, "\n");
    json_decref(object);
}

#endif
