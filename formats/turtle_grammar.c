#include "base/limits.h"
#include "formats/turtle_parser.h"

/* What a frame reads next. */
typedef enum { NOTHING, VERB, VERB_OR_END, OBJECT, AFTER_OBJECT, FIRST_ITEM, NEXT_ITEM } step;

/* The triples of one subject: of the statement itself, of a `[ ]`, or of the cells of a `( )`. */
struct nsp_turtle_frame {
    step next;
    size_t floor; /* the texts below this offset belong to outer frames */
    nsp_stacked_term subject, predicate;
};

/* A subject or an object. If it opens a nested frame, `inside` is that frame's first step. */
typedef struct {
    nsp_stacked_term term;
    step inside;
} node;

static bool at(const nsp_turtle_parser *parser, nsp_rdf_token_kind kind)
{
    return parser->token.kind == kind;
}

static nsp_status open_frame(nsp_turtle_parser *parser, nsp_stacked_term subject, step first)
{
    nsp_task *const task = parser->document->task;
    if (parser->frames.count > NSP_MAX_DATA_DEPTH) {
        const nsp_place place = nsp_window_place(parser->input, parser->token.start);
        return nsp_fail_at(task, NSP_ERR_LIMIT, &place,
                           "blank nodes and collections nest deeper than the limit of %d",
                           NSP_MAX_DATA_DEPTH);
    }
    const nsp_turtle_frame frame = {first, parser->texts.length, .subject = subject};
    return NSP_PUSH(task->heap, &parser->frames, frame);
}

static nsp_status close_frame(nsp_turtle_parser *parser)
{
    parser->frames.count--;
    return nsp_turtle_advance(parser);
}

static nsp_status hold(nsp_turtle_parser *parser, nsp_quad quad)
{
    nsp_term *const terms[] = {&quad.subject, &quad.predicate, &quad.object, &quad.graph};
    for (size_t i = 0; i < NSP_COUNT_OF(terms); i++)
        NSP_TRY(nsp_arena_keep_term(&parser->held_texts, terms[i]));
    return NSP_PUSH(parser->held_texts.heap, &parser->held, quad);
}

static nsp_status emit(nsp_turtle_parser *parser, const nsp_turtle_frame *frame,
                       const nsp_stacked_term *object, const nsp_stacked_term *graph)
{
    NSP_TRY(parser->texts.status);
    const nsp_quad quad = {nsp_turtle_view(parser, &frame->subject),
                           nsp_turtle_view(parser, &frame->predicate),
                           nsp_turtle_view(parser, object), nsp_turtle_view(parser, graph)};
    const nsp_read_sink *const sink = parser->document->sink;
    return parser->document->settings->skip_errors ? hold(parser, quad)
                                                   : sink->statement(sink->user, &quad);
}

/* ---- Triples --------------------------------------------------------------------------------- */

static bool at_node(const nsp_turtle_parser *parser)
{
    return nsp_turtle_at_resource(parser) || at(parser, NSP_RDF_OPEN_BRACKET) ||
           at(parser, NSP_RDF_OPEN_LIST);
}

/* iri | BlankNode | '[' | '(' ')' | '(' */
static nsp_status read_node(nsp_turtle_parser *parser, node *found)
{
    found->inside = NOTHING;
    if (nsp_turtle_at_resource(parser))
        return nsp_turtle_read_resource(parser, &found->term);
    const bool is_list = at(parser, NSP_RDF_OPEN_LIST);
    NSP_TRY(nsp_turtle_advance(parser));
    const bool is_empty = at(parser, is_list ? NSP_RDF_CLOSE_LIST : NSP_RDF_CLOSE_BRACKET);
    found->term = is_list && is_empty ? nsp_turtle_push_constant(parser, NSP_TEXT(NSP_RDF "nil"))
                                      : nsp_turtle_push_fresh(parser, ++parser->fresh_labels);
    if (is_empty)
        return nsp_turtle_advance(parser);
    found->inside = is_list ? FIRST_ITEM : VERB;
    return NSP_OK;
}

/* object graphLabel? */
static nsp_status read_object(nsp_turtle_parser *parser, const nsp_turtle_frame *frame,
                              const char *expected)
{
    parser->texts.length = frame->predicate.end;
    node object = {.inside = NOTHING};
    NSP_TRY(at_node(parser) ? read_node(parser, &object)
                            : nsp_turtle_read_literal(parser, &object.term, expected));
    nsp_stacked_term graph = parser->graph;
    if (nsp_turtle_at_resource(parser) && nsp_turtle_admit(parser, NSP_IN_NQUADS))
        NSP_TRY(nsp_turtle_read_resource(parser, &graph));
    NSP_TRY(emit(parser, frame, &object.term, &graph));
    return object.inside == NOTHING ? NSP_OK : open_frame(parser, object.term, object.inside);
}

static nsp_status read_item(nsp_turtle_parser *parser, nsp_turtle_frame *frame)
{
    frame->predicate = nsp_turtle_push_constant(parser, NSP_TEXT(NSP_RDF "first"));
    frame->next = NEXT_ITEM;
    return read_object(parser, frame, "an item or ')'");
}

/* Links the list's last cell to a new one, which takes its place, or to rdf:nil. */
static nsp_status extend_list(nsp_turtle_parser *parser, nsp_turtle_frame *frame)
{
    const bool ends = at(parser, NSP_RDF_CLOSE_LIST);
    frame->predicate = nsp_turtle_push_constant(parser, NSP_TEXT(NSP_RDF "rest"));
    const nsp_stacked_term rest = ends ? nsp_turtle_push_constant(parser, NSP_TEXT(NSP_RDF "nil"))
                                       : nsp_turtle_push_fresh(parser, ++parser->fresh_labels);
    NSP_TRY(emit(parser, frame, &rest, &parser->graph));
    if (ends)
        return close_frame(parser);
    parser->texts.length = frame->floor;
    frame->subject = nsp_turtle_push_fresh(parser, parser->fresh_labels);
    return read_item(parser, frame);
}

static bool at_end_of_frame(const nsp_turtle_parser *parser)
{
    if (parser->frames.count > 1)
        return at(parser, NSP_RDF_CLOSE_BRACKET);
    return at(parser, NSP_RDF_DOT) || (parser->in_graph && at(parser, NSP_RDF_CLOSE_GRAPH));
}

static nsp_status end_frame(nsp_turtle_parser *parser)
{
    if (parser->frames.count > 1)
        return close_frame(parser);
    parser->frames.count = 0;
    if (at(parser, NSP_RDF_CLOSE_GRAPH))
        nsp_turtle_close_graph(parser);
    return NSP_OK;
}

static const char *expected_after_object(const nsp_turtle_parser *parser)
{
    if (parser->frames.count > 1)
        return "',', ';' or ']'";
    if (nsp_turtle_is_line_based(parser))
        return "'.'";
    return parser->in_graph ? "',', ';', '.' or '}'" : "',', ';' or '.'";
}

static nsp_status read_separator(nsp_turtle_parser *parser, nsp_turtle_frame *frame)
{
    if (at(parser, NSP_RDF_COMMA)) {
        frame->next = OBJECT;
        return nsp_turtle_advance(parser);
    }
    if (!at(parser, NSP_RDF_SEMICOLON))
        return nsp_turtle_expected(parser, expected_after_object(parser));
    frame->next = VERB_OR_END;
    while (at(parser, NSP_RDF_SEMICOLON))
        NSP_TRY(nsp_turtle_advance(parser));
    return NSP_OK;
}

/* predicateObjectList ::= verb objectList (';' (verb objectList)?)*
 * collection          ::= '(' object* ')' */
static nsp_status take_step(nsp_turtle_parser *parser, nsp_turtle_frame *frame)
{
    if ((frame->next == VERB_OR_END || frame->next == AFTER_OBJECT) && at_end_of_frame(parser))
        return end_frame(parser);
    switch (frame->next) {
    case OBJECT:
        frame->next = AFTER_OBJECT;
        return read_object(parser, frame, "an object");
    case AFTER_OBJECT:
        return read_separator(parser, frame);
    case FIRST_ITEM:
        return read_item(parser, frame);
    case NEXT_ITEM:
        return extend_list(parser, frame);
    default:
        frame->next = OBJECT;
        parser->texts.length = frame->floor;
        return nsp_turtle_read_verb(parser, &frame->predicate);
    }
}

/* triples ::= subject predicateObjectList | blankNodePropertyList predicateObjectList? */
static nsp_status read_triples(nsp_turtle_parser *parser, const node *subject)
{
    NSP_TRY(open_frame(parser, subject->term, subject->inside == VERB ? VERB_OR_END : VERB));
    if (subject->inside != NOTHING)
        NSP_TRY(open_frame(parser, subject->term, subject->inside));
    while (parser->frames.count > 0)
        NSP_TRY(take_step(parser, &parser->frames.items[parser->frames.count - 1]));
    return NSP_OK;
}

/* ---- Graphs ---------------------------------------------------------------------------------- */

static nsp_status open_graph(nsp_turtle_parser *parser, nsp_stacked_term name)
{
    NSP_TRY(parser->texts.status);
    parser->in_graph = true;
    parser->graph = name;
    const nsp_read_sink *const sink = parser->document->sink;
    const nsp_term view = nsp_turtle_view(parser, &name);
    return name.kind != NSP_UNBOUND && sink->graph ? sink->graph(sink->user, &view) : NSP_OK;
}

void nsp_turtle_close_graph(nsp_turtle_parser *parser)
{
    parser->in_graph = false;
    parser->graph = (nsp_stacked_term){.kind = NSP_UNBOUND};
}

static bool opens_graph(nsp_turtle_parser *parser)
{
    return at(parser, NSP_RDF_OPEN_GRAPH) && !parser->in_graph &&
           nsp_turtle_admit(parser, NSP_IN_TRIG);
}

/* 'GRAPH' labelOrSubject '{' */
static nsp_status read_graph_keyword(nsp_turtle_parser *parser)
{
    NSP_TRY(nsp_turtle_advance(parser));
    if (!at_node(parser) || at(parser, NSP_RDF_OPEN_LIST))
        return nsp_turtle_expected(parser, "the name of a graph");
    node name;
    NSP_TRY(read_node(parser, &name));
    if (name.inside != NOTHING)
        return nsp_turtle_expected(parser, "']'");
    return opens_graph(parser) ? open_graph(parser, name.term) : nsp_turtle_expected(parser, "'{'");
}

/* ---- Directives ------------------------------------------------------------------------------ */

static nsp_status push_declared_iri(nsp_turtle_parser *parser, nsp_stacked_term *iri)
{
    return at(parser, NSP_RDF_IRI) ? nsp_turtle_push_iri(parser, iri)
                                   : nsp_turtle_expected(parser, "an IRI in angle brackets");
}

static nsp_status read_prefix(nsp_turtle_parser *parser)
{
    if (!at(parser, NSP_RDF_PREFIXED_NAME) || parser->token.text.length > 0)
        return nsp_turtle_expected(parser, "a prefix that ends in ':'");
    const nsp_stacked_term pushed_name = nsp_turtle_push_constant(parser, parser->token.prefix);
    nsp_stacked_term pushed_iri;
    NSP_TRY(nsp_turtle_advance(parser));
    NSP_TRY(push_declared_iri(parser, &pushed_iri));
    const nsp_text name = nsp_turtle_view(parser, &pushed_name).value;
    const nsp_text iri = nsp_turtle_view(parser, &pushed_iri).value;
    NSP_TRY(nsp_prefixes_set(&parser->prefixes, name, iri));
    const nsp_read_sink *const sink = parser->document->sink;
    return sink->prefix ? sink->prefix(sink->user, name, iri) : NSP_OK;
}

static nsp_status read_base(nsp_turtle_parser *parser)
{
    nsp_stacked_term iri;
    NSP_TRY(push_declared_iri(parser, &iri));
    nsp_buffer_clear(&parser->base);
    nsp_buffer_add(&parser->base, nsp_turtle_view(parser, &iri).value);
    return parser->base.status;
}

/* '@prefix' PNAME_NS IRIREF '.' | '@base' IRIREF '.' | 'PREFIX' PNAME_NS IRIREF | 'BASE' IRIREF */
static nsp_status read_directive(nsp_turtle_parser *parser)
{
    const bool needs_dot = at(parser, NSP_RDF_AT_WORD);
    const bool is_base = nsp_text_equal_ignoring_case(parser->token.text, NSP_TEXT("base"));
    NSP_TRY(nsp_turtle_advance(parser));
    NSP_TRY(is_base ? read_base(parser) : read_prefix(parser));
    if (!needs_dot)
        return NSP_OK;
    NSP_TRY(nsp_turtle_advance(parser));
    return at(parser, NSP_RDF_DOT) ? NSP_OK : nsp_turtle_expected(parser, "'.'");
}

nsp_status nsp_turtle_read_statement(nsp_turtle_parser *parser)
{
    parser->texts.length = parser->graph.end;
    parser->frames.count = 0;
    if (at_node(parser)) {
        const bool is_list = at(parser, NSP_RDF_OPEN_LIST);
        node subject;
        NSP_TRY(read_node(parser, &subject));
        return !is_list && subject.inside == NOTHING && opens_graph(parser)
                   ? open_graph(parser, subject.term)
                   : read_triples(parser, &subject);
    }
    if (parser->in_graph) {
        if (!at(parser, NSP_RDF_CLOSE_GRAPH))
            return nsp_turtle_expected(parser, "a subject or '}'");
        nsp_turtle_close_graph(parser);
        return NSP_OK;
    }
    if (nsp_turtle_at_directive(parser) && nsp_turtle_admit(parser, NSP_IN_TERSE))
        return read_directive(parser);
    if (nsp_turtle_at_keyword(parser, "graph") && nsp_turtle_admit(parser, NSP_IN_TRIG))
        return read_graph_keyword(parser);
    return opens_graph(parser) ? open_graph(parser, parser->graph)
                               : nsp_turtle_expected(parser, "a subject");
}
