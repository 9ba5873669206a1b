/* Results, written as streams. */
#ifndef NSP_FORMATS_WRITER_H
#define NSP_FORMATS_WRITER_H

#include "base/prefixes.h"
#include "base/task.h"

/** What the pointers refer to must outlive the writer. */
typedef struct {
    nsp_format format;
    nsp_result_kind kind;
    const nsp_text *columns;      /* their names */
    size_t column_count;          /* 3 for triples, 4 for quads, 5 for changes, 0 for a boolean */
    const nsp_prefixes *prefixes; /* for the formats that shorten IRIs; may be NULL */
    nsp_write_fn write;
    void *user;
    /* The values of a table's last column are lines that are safe to show as they are. */
    bool ends_with_lines;
} nsp_write_settings;

typedef struct nsp_writer nsp_writer;

/** NSP_ERR_MISUSE if the format is not one for this kind of result. Nothing reaches `write` until a
 *  buffer fills or the writer finishes, so an early error leaves no output. */
nsp_status nsp_writer_new(nsp_task *task, const nsp_write_settings *settings, nsp_writer **writer);

/** Adds a row with a term for each column. A boolean is true if it gets a row. */
nsp_status nsp_writer_row(nsp_writer *writer, const nsp_term *row);

/** Ends the document and hands over what is buffered. */
nsp_status nsp_writer_finish(nsp_writer *writer);

/** Accepts NULL. */
void nsp_writer_free(nsp_writer *writer);

#endif
