/* From the arguments to a request. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "cli/request.h"

/** Fills a zeroed request, which borrows the arguments. Free it whatever the outcome. */
outcome parse_arguments(size_t count, char *const *arguments, request *asked);

void request_free(request *asked);

#endif
