/* Writing and allocating in a program that has nothing to save, so that any failure ends it. */
#ifndef BENCH_GENERATE_FATAL_H
#define BENCH_GENERATE_FATAL_H

#include <stdio.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/** The exit statuses, which are those of nsparql. */
typedef enum { FAULT_IN_INPUT = 1, FAULT_IN_USAGE = 2, FAULT_IN_SYSTEM = 5 } fault;

/** If set, it begins every message. */
extern const char *program_name;

_Noreturn void die_with(fault status, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
#define die(...) die_with(FAULT_IN_INPUT, __VA_ARGS__)

void put(FILE *out, const char *format, ...) __attribute__((format(printf, 2, 3)));

/** Zeroed room for `count` items. */
void *allocate(size_t count, size_t size);

#endif
