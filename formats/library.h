/* Shared libraries that are loaded when a file needs them, so that they cost nothing at start-up.
 *
 *     #define FUNCTIONS(X) X(lzma_code) X(lzma_end)
 *     typedef struct { FUNCTIONS(NSP_FUNCTION_POINTER) } functions;
 *     static const nsp_library library = {
 *         "liblzma.so.5", "liblzma5", FUNCTIONS(NSP_FUNCTION_NAME)};
 */
#ifndef NSP_FORMATS_LIBRARY_H
#define NSP_FORMATS_LIBRARY_H

#include "base/task.h"

#define NSP_FUNCTION_POINTER(name) __typeof__(name) *(name);
#define NSP_FUNCTION_NAME(name) #name "\0"

typedef struct {
    const char *file;
    const char *package;   /* Debian's, for the message when it is missing */
    const char *functions; /* their names, each ended by a NUL */
} nsp_library;

/** Fills `pointers`, a struct with one for each function, or fails with NSP_ERR_UNSUPPORTED.
 *  The library stays loaded, so the next call is cheap. */
nsp_status nsp_library_load(nsp_task *task, const char *source, const nsp_library *library,
                            void *pointers);

#endif
