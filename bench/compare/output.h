/* The results as documents. */
#ifndef BENCH_COMPARE_OUTPUT_H
#define BENCH_COMPARE_OUTPUT_H

#include <stdio.h>

#include "bench/compare/results.h"

/** A failure to write is left in the stream. */
typedef outcome (*writer)(FILE *out, const results *all);

outcome write_table(FILE *out, const results *all);
outcome write_json(FILE *out, const results *all);
outcome write_chart(FILE *out, const results *all);

/** Fails, before any time is spent, if `file` cannot be written, or holds anything but a document
 *  that starts with `opening`: a forgotten file name would else cost the data that follows it. */
outcome check_destination(const char *file, const char *opening);

/** A NULL file is standard output. */
outcome write_results(const char *file, writer write, const results *all);

void put(FILE *out, const char *format, ...) __attribute__((format(printf, 2, 3)));

/** The columns that the queries' names need, within bounds. */
int name_columns(const results *all, size_t fewest, size_t most);

/** A few characters, by value. */
typedef struct {
    char text[48];
} figure;

/** Three significant digits, or all that come before the point. */
figure rounded(double value);
figure as_size(size_t bytes);

#endif
