/* The options. Parsing and help both follow this one table. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "cli/request.h"

typedef struct {
    const char *name;
    const char *value; /* what help calls the value; NULL if there is none */
    trait needs;
    outcome (*apply)(request *asked, const char *value);
    const char *help;
} option;

/** Ends with a row that has no name. */
extern const option options[];

#endif
