#include "formats/turtle.h"

#include "formats/plain_line.h"
#include "formats/scan.h"
#include "formats/turtle_parser.h"

/* ---- The fast path --------------------------------------------------------------------------- */

enum { PLAIN_LINES_BEFORE_SCOUTING = 100, ROOM_FOR_A_LINE = 4096 };

/* Stops at the first line that needs the full grammar, such as the one that the window cuts. */
static nsp_status read_plain_lines(nsp_turtle_parser *parser)
{
    const nsp_read_sink sink = *parser->document->sink;
    const bool has_graphs = parser->grammars == NSP_IN_NQUADS;
    nsp_buffer_clear(&parser->scratch);
    if (!nsp_buffer_reserve(&parser->scratch, ROOM_FOR_A_LINE))
        return NSP_ERR_NO_MEMORY;
    for (nsp_quad quad;; nsp_buffer_clear(&parser->scratch)) {
        if (parser->scout)
            NSP_TRY(nsp_scout_take_runs(parser->scout, has_graphs));
        const char *const next =
            nsp_scan_plain_line(parser->document, parser->input->at, &parser->scratch, &quad);
        if (!next || (quad.graph.kind != NSP_UNBOUND && !has_graphs))
            return NSP_OK;
        NSP_TRY(sink.statement(sink.user, &quad));
        parser->input->at = next;
        if (++parser->plain_lines == PLAIN_LINES_BEFORE_SCOUTING && sink.batch &&
            !parser->input->ended)
            NSP_TRY(nsp_scout_start(parser->document, &parser->scout));
    }
}

/* ---- Skipping a bad statement ---------------------------------------------------------------- */

static nsp_status skip_line(nsp_window *input)
{
    for (;;) {
        while (input->at < input->end && !nsp_is_line_end(*input->at))
            input->at++;
        if (input->at < input->end || input->ended)
            return NSP_OK;
        NSP_TRY(nsp_window_fill(input));
    }
}

/* A dot that touches what follows is more likely part of a mistake than the end of a statement. */
static bool at_full_stop(const nsp_turtle_parser *parser)
{
    const char next = *parser->token.end;
    return parser->token.kind == NSP_RDF_DOT && (nsp_is_white_space(next) || next == '#');
}

/* Skips to a full stop, a directive or the end of the graph. A graph whose name is bad is skipped
 * whole, lest its triples land in another. */
static nsp_status skip_tokens(nsp_turtle_parser *parser)
{
    for (bool in_bad_graph = false;; parser->is_first_token = false) {
        const nsp_rdf_token_kind kind = parser->token.kind;
        in_bad_graph |= kind == NSP_RDF_OPEN_GRAPH && !parser->in_graph;
        if (kind == NSP_RDF_END ||
            (kind == NSP_RDF_CLOSE_GRAPH && (in_bad_graph || parser->in_graph))) {
            nsp_turtle_close_graph(parser);
            return NSP_OK;
        }
        if (!in_bad_graph && at_full_stop(parser))
            return NSP_OK;
        if (!parser->is_first_token && nsp_turtle_at_directive(parser) &&
            nsp_is_white_space(parser->token.start[-1])) {
            parser->input->at = parser->token.start;
            return NSP_OK;
        }
        NSP_TRY(nsp_turtle_scan(parser));
    }
}

static nsp_status skip_statement(nsp_turtle_parser *parser)
{
    nsp_document_skip_error(parser->document);
    parser->is_malformed = false;
    if (parser->token.kind != NSP_RDF_LINE_END && !nsp_turtle_is_line_based(parser))
        return skip_tokens(parser);
    parser->input->at = parser->token.start;
    return skip_line(parser->input);
}

/* ---- Statements ------------------------------------------------------------------------------ */

static void accept_grammars(nsp_turtle_parser *parser)
{
    parser->grammars_before = parser->grammars;
    if ((parser->grammars & 1U << parser->document->format) == 0)
        nsp_document_overrule(parser->document, (nsp_format)__builtin_ctz(parser->grammars));
}

static nsp_status accept_statement(nsp_turtle_parser *parser)
{
    const nsp_read_sink *const sink = parser->document->sink;
    accept_grammars(parser);
    for (size_t i = 0; i < parser->held.count; i++)
        NSP_TRY(sink->statement(sink->user, &parser->held.items[i]));
    return NSP_OK;
}

static nsp_status read_statement(nsp_turtle_parser *parser, bool starts_line)
{
    parser->is_first_token = true;
    parser->has_list = false;
    parser->held.count = 0;
    nsp_arena_clear(&parser->held_texts);
    nsp_turtle_admit_token(parser);
    const nsp_status status = starts_line || nsp_turtle_admit(parser, NSP_IN_TERSE)
                                  ? nsp_turtle_read_statement(parser)
                                  : nsp_turtle_expected(parser, "the end of the line");
    if (status == NSP_OK)
        return accept_statement(parser);
    if (!parser->is_malformed || !parser->document->settings->skip_errors)
        return status;
    parser->grammars = parser->grammars_before; /* a bad statement says nothing about the format */
    return skip_statement(parser);
}

static nsp_status read_statements(nsp_turtle_parser *parser)
{
    for (bool starts_line = true;;) {
        if (starts_line && (parser->grammars & NSP_IN_LINES) != 0)
            NSP_TRY(read_plain_lines(parser));
        NSP_TRY(nsp_turtle_scan(parser));
        if (parser->token.kind == NSP_RDF_END && !parser->in_graph)
            break;
        const bool ends_line = parser->token.kind == NSP_RDF_LINE_END;
        if (!ends_line)
            NSP_TRY(read_statement(parser, starts_line));
        starts_line = ends_line;
    }
    accept_grammars(parser); /* the fast path may have read every statement */
    return NSP_OK;
}

nsp_status nsp_read_turtle(nsp_document *document)
{
    nsp_heap *const heap = document->task->heap;
    const unsigned grammars =
        document->is_settled ? 1U << document->format : NSP_IN_LINES | NSP_IN_TERSE;
    nsp_turtle_parser parser = {
        .document = document,
        .input = document->input,
        .grammars = grammars,
        .grammars_before = grammars,
        .texts.heap = heap,
        .prefixes.texts.heap = heap,
        .base.heap = heap,
        .scratch.heap = heap,
        .held_texts.heap = heap,
    };
    nsp_buffer_add(&parser.base, document->settings->base);
    const nsp_status status =
        parser.base.status == NSP_OK ? read_statements(&parser) : parser.base.status;
    nsp_scout_free(parser.scout);
    nsp_buffer_free(&parser.texts);
    NSP_VECTOR_FREE(&parser.frames);
    nsp_prefixes_free(&parser.prefixes);
    nsp_buffer_free(&parser.base);
    nsp_buffer_free(&parser.scratch);
    NSP_VECTOR_FREE(&parser.held);
    nsp_arena_free(&parser.held_texts);
    return status;
}
