/* One document that is being read: what the readers of all formats have in common. */
#ifndef NSP_FORMATS_DOCUMENT_H
#define NSP_FORMATS_DOCUMENT_H

#include "formats/reader.h"
#include "formats/window.h"

/** Departures from the syntax that leave no doubt of the meaning. */
typedef enum {
    NSP_LAPSE_RELATIVE_IRI,
    NSP_LAPSE_SURROGATE_PAIR,
    NSP_LAPSE_COMMENT_ENCODING,
    NSP_LAPSE_LANGUAGE_UNDERSCORE
} nsp_lapse;

typedef struct {
    nsp_task *task;
    const nsp_read_settings *settings;
    const nsp_read_sink *sink;
    const int *file;   /* the descriptor, if the input is the bytes of a regular file as they lie */
    nsp_window *input; /* UTF-8 that has yet to be validated */
    nsp_format format; /* what the settings or the name say it is; NSP_FORMAT_AUTO if neither */
    bool is_settled;   /* the content may not overrule that */
    unsigned lapses;   /* a bit for each that has had its warning */
    uint64_t skipped;
} nsp_document;

/** Under `strict`, fails with NSP_ERR_SYNTAX. Otherwise warns, once for each kind of lapse. */
nsp_status nsp_document_tolerate(nsp_document *document, nsp_lapse lapse, const char *byte);

/** Takes the document for `format` from now on, with a warning if it was said to be another. */
void nsp_document_overrule(nsp_document *document, nsp_format format);

/** Turns the task's error into a warning, and counts a skipped statement. */
void nsp_document_skip_error(nsp_document *document);

/** Append the label of a blank node that the document names, or of the `number`th that it does
 *  not. */
void nsp_document_add_label(const nsp_document *document, nsp_buffer *out, nsp_text label);
void nsp_document_add_fresh_label(const nsp_document *document, nsp_buffer *out, uint64_t number);

#endif
