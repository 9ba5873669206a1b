/* A piece of a document, scanned for plain lines without knowing what comes before it.
 * What it finds may be the inside of a string: only the parser can tell, when it gets there. */
#ifndef NSP_FORMATS_PIECE_H
#define NSP_FORMATS_PIECE_H

#include "base/vector.h"
#include "formats/document.h"

/** Plain lines that follow each other. */
typedef struct {
    uint32_t start, end; /* in the text */
    uint32_t line_ends;
    uint32_t first_quad, quad_count;
    bool has_graphs;
} nsp_line_run;

typedef struct {
    nsp_buffer text; /* below 4 GB; no plain line goes on past its length, and it is padded */
    uint64_t offset; /* of the text in the stream */

    bool is_unread; /* the text is still in the document's file */
    uint64_t offset_in_file;
    int read_error; /* as errno, with the status NSP_ERR_IO; 0 if the file had become too short */

    nsp_status status; /* of the scan */
    NSP_VECTOR(nsp_line_run) runs;
    NSP_VECTOR(nsp_numbered_quad) quads;
    NSP_VECTOR(nsp_term) terms;
    NSP_VECTOR(uint64_t) hashes;
    NSP_VECTOR(uint32_t) ids;
    nsp_buffer spelled; /* the terms that do not lie in the text */
} nsp_text_piece;

nsp_text_piece nsp_piece_new(nsp_heap *heap);

/** Reads the text if it is unread, and replaces the piece's runs by its own. Any thread may call
 *  this. */
void nsp_piece_scan(nsp_text_piece *piece, const nsp_document *document);

nsp_quad_batch nsp_piece_batch(const nsp_text_piece *piece, const nsp_line_run *run);

void nsp_piece_free(nsp_text_piece *piece);

#endif
