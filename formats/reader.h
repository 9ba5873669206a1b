/* RDF documents, read as streams of statements. */
#ifndef NSP_FORMATS_READER_H
#define NSP_FORMATS_READER_H

#include "base/buffer.h"
#include "base/task.h"
#include "base/term.h"

typedef struct {
    const char *source; /* the name in messages; its extension suggests the format */
    nsp_text base;      /* absolute, or empty if relative IRIs are errors */
    nsp_format format;
    bool strict;
    /* Keeps this document's blank nodes apart from all others: with the scope "b1", `_:x` is given
     * as "b1_x" and an unlabelled node as "b1-7". Every label given is valid in N-Triples. */
    nsp_text blank_scope;
    const char *encoding; /* as iconv names it; NULL for UTF-8, or what the text itself shows */
    bool skip_errors;     /* a bad statement is dropped whole, with a warning */
    uint64_t *skipped;    /* unless NULL, a reading that succeeds adds the number dropped */
} nsp_read_settings;

typedef struct {
    uint32_t subject, predicate, object, graph;
} nsp_numbered_quad;

/** Statements, as positions in a list of terms that seldom repeat. The first term is unbound, for
 *  the default graph, and the others are in the order of their first use. Some may have none. */
typedef struct {
    const nsp_term *terms;
    const uint64_t *hashes;
    uint32_t *ids; /* the sink's: they last while batches share the terms */
    size_t term_count;
    const nsp_numbered_quad *quads;
    size_t count;
} nsp_quad_batch;

/** Takes what is read. Texts are good only during the call. A status but NSP_OK ends the reading.
 *  Terms are valid, but a language keeps its case and xsd:string may be spelled out.
 *  All functions but `statement` may be NULL. */
typedef struct {
    void *user;
    nsp_status (*statement)(void *user, const nsp_quad *quad);
    nsp_status (*prefix)(void *user, nsp_text name, nsp_text iri);
    nsp_status (*graph)(void *user, const nsp_term *name); /* a named block opens, maybe empty */
    /* With these three, most of a large N-Triples or N-Quads document is scanned on the task's
     * threads and comes in batches. `look_up` gives a list of terms its ids ahead of its batches.
     * It and `hash` may be called on any thread, at any time. */
    nsp_status (*batch)(void *user, const nsp_quad_batch *batch);
    uint64_t (*hash)(const nsp_term *term);
    void (*look_up)(void *user, const nsp_quad_batch *batch);
} nsp_read_sink;

/** Read a document, plain or compressed, in memory proportional to its longest statement.
 *  After an error the sink may already have had some of the statements. */
nsp_status nsp_read_stream(nsp_task *task, nsp_read_fn read, void *user,
                           const nsp_read_settings *settings, const nsp_read_sink *sink);
nsp_status nsp_read_text(nsp_task *task, nsp_text document, const nsp_read_settings *settings,
                         const nsp_read_sink *sink);

/** NSP_ERR_NOT_FOUND if the file cannot be opened, or is a directory. */
nsp_status nsp_read_file(nsp_task *task, const char *path, const nsp_read_settings *settings,
                         const nsp_read_sink *sink);

/** Appends a text as it was saved, such as a query file, in valid UTF-8 with no byte-order mark.
 *  `source` and `encoding` are as in the settings. */
nsp_status nsp_decode_text(nsp_task *task, nsp_text saved, const char *source, const char *encoding,
                           nsp_buffer *out);

#endif
