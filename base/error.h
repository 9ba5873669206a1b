/* The record of an error or a warning. Filling one allocates nothing. */
#ifndef NSP_BASE_ERROR_H
#define NSP_BASE_ERROR_H

#include <stdarg.h>

#include "base/common.h"

struct nsp_error {
    nsp_status status;
    uint64_t line, column;
    char source[512];
    char message[512];
    char excerpt[2048];
};

/** A place in a text. Leave zero what is not known. */
typedef struct {
    const char *source;
    uint64_t line;
    nsp_text text;           /* from the line's start on; anything past a line end is ignored */
    size_t offset;           /* of the fault in `text`, at most its length */
    uint64_t columns_before; /* the line's characters before `text`, if its start is gone */
} nsp_place;

/** What comes before a text in its source: whole lines, and then characters. */
typedef struct {
    uint64_t lines, columns;
} nsp_margin;

/** The place of a byte in a whole document. LF, CR and CRLF each end a line. */
nsp_place nsp_place_in(const char *source, nsp_text document, size_t offset);

/** The same place, if that document is only a part of its source. */
static inline nsp_place nsp_place_after(nsp_margin margin, nsp_place place)
{
    place.columns_before += place.line == 1 ? margin.columns : 0;
    place.line += margin.lines;
    return place;
}

/** Fills `error`. Control characters and invalid UTF-8 are replaced, wherever they come from. */
void nsp_error_set(nsp_error *error, nsp_status status, const nsp_place *place, const char *format,
                   va_list arguments) NSP_PRINTF(4, 0);

/** Appends a line to the excerpt, made safe likewise, if that leaves `spare` bytes of room. */
bool nsp_error_add_line(nsp_error *error, nsp_text line, size_t spare);

void nsp_error_clear(nsp_error *error);

#endif
