/* A plan as a list of entries, which can be written as indented text or drawn. */
#ifndef NSP_FORMATS_OUTLINE_H
#define NSP_FORMATS_OUTLINE_H

#include "base/buffer.h"
#include "base/vector.h"

typedef enum {
    NSP_OUTLINE_HEADING,    /* of a plan, or of something that has none */
    NSP_OUTLINE_STAGE,      /* takes the rows of the last one at its depth; deeper ones serve it */
    NSP_OUTLINE_OR,         /* parts two branches of a stage, and has that stage's depth */
    NSP_OUTLINE_NOTE,       /* on the last stage */
    NSP_OUTLINE_AUTOMATON,  /* of the last note; starts at `from` and accepts at `to` */
    NSP_OUTLINE_TRANSITION, /* of the last automaton */
    NSP_OUTLINE_REMARK      /* on the whole plan */
} nsp_outline_kind;

typedef struct {
    nsp_outline_kind kind;
    size_t depth;
    uint32_t from, to;

    /* Of a stage. */
    bool is_estimated, is_measured;
    double expected_rows;
    uint64_t rows, starts;
    double seconds;

    size_t text_start;
} nsp_outline_entry;

/** Start with `(nsp_outline){.text.heap = heap}`. As in a buffer, a failure to grow is remembered,
 *  in `text.status`. */
typedef struct {
    nsp_buffer text;
    NSP_VECTOR(nsp_outline_entry) entries;
} nsp_outline;

/** Appends an entry. Its text is what is appended to `text` from now until the next. */
void nsp_outline_add(nsp_outline *outline, nsp_outline_entry entry);

nsp_text nsp_outline_text(const nsp_outline *outline, size_t index);

/** Appends what is known of a stage, such as "rows: about 2; actual: 3 in 0.012 ms". */
void nsp_outline_write_figures(const nsp_outline_entry *stage, nsp_buffer *out);

/** Appends a time in milliseconds, the same in every locale. */
void nsp_format_milliseconds(nsp_buffer *out, double seconds);

nsp_status nsp_outline_write_text(const nsp_outline *outline, nsp_buffer *out);
nsp_status nsp_outline_write_dot(const nsp_outline *outline, nsp_buffer *out);

void nsp_outline_free(nsp_outline *outline);

#endif
