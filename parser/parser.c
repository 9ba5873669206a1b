/* The entry points: what surrounds a parse, and the query that a bare path stands for. */
#include "parser/parser.h"

#include "base/iri.h"
#include "base/utf8.h"
#include "parser/grammar.h"

/* Turns to `text`, which ends with a NUL. */
static nsp_status open_text(nsp_parser *p, const char *source, nsp_text text, bool bare_names)
{
    p->lexer = (nsp_query_lexer){
        .source = source, .declared_axes = p->lexer.declared_axes, .bare_names = bare_names};
    NSP_TRY(nsp_unescape_query(&p->tree->arena, text, &p->lexer.text));
    const size_t valid = nsp_utf8_valid_length(text);
    if (valid < text.length)
        return nsp_refuse_encoding(p, valid);
    nsp_advance(p);
    return NSP_OK;
}

static nsp_status open_tree(nsp_parser *p, nsp_text text)
{
    const nsp_text byte_order_mark = NSP_TEXT(NSP_BYTE_ORDER_MARK);
    if (nsp_text_starts_with(text, byte_order_mark))
        text = nsp_text_slice(text, byte_order_mark.length, text.length);
    nsp_heap *const heap = p->task->heap;
    nsp_tree *const tree = p->tree;
    p->spelling.heap = p->lists.heap = heap;
    *tree = (nsp_tree){
        .arena.heap = heap, .prefixes.texts.heap = heap, .text = text, .base = p->settings->base};
    nsp_text source = nsp_text_of(p->settings->source);
    NSP_TRY(nsp_arena_keep_text(&tree->arena, &source));
    NSP_TRY(nsp_arena_keep_text(&tree->arena, &tree->text));
    NSP_TRY(nsp_arena_keep_text(&tree->arena, &tree->base));
    tree->source = source.bytes;
    tree->margin = p->settings->margin;
    return open_text(p, tree->source, tree->text, false);
}

static nsp_status begin(nsp_parser *p, nsp_text text)
{
    NSP_TRY(open_tree(p, text));
    return nsp_rule_prologue(p);
}

/* Ends the parse that gave `status`. `wanted` is what the text should have been. */
static nsp_status conclude(nsp_parser *p, nsp_status status, const char *wanted)
{
    if (status == NSP_OK && p->tree->form != NSP_FORM_UPDATE)
        status = nsp_scope_finish(p, p->tree);
    if (status == NSP_ERR_SYNTAX && p->lexer.source == p->tree->source)
        nsp_blame_file_name(p, wanted);
    if (status != NSP_OK)
        nsp_tree_free(p->tree);
    nsp_buffer_free(&p->spelling);
    nsp_buffer_free(&p->lists);
    nsp_scopes_free(&p->scopes);
    nsp_blank_table_free(&p->labels);
    NSP_VECTOR_FREE(&p->aggregates);
    return status;
}

static nsp_status expect_end(const nsp_parser *p, const char *what)
{
    return nsp_at(p, NSP_LEX_END) ? NSP_OK : nsp_expected(p, what);
}

static nsp_status whole_query(nsp_parser *p, nsp_text text)
{
    NSP_TRY(begin(p, text));
    NSP_TRY(nsp_rule_query(p));
    if (nsp_at(p, NSP_LEX_WORD))
        return nsp_expected(p, "the end of the query, or clauses in the order GROUP BY, HAVING, "
                               "ORDER BY, LIMIT and OFFSET, VALUES");
    return expect_end(p, "the end of the query");
}

nsp_status nsp_parse_query(nsp_task *task, nsp_text text, const nsp_parse_settings *settings,
                           nsp_tree *tree)
{
    nsp_parser p = {.task = task, .settings = settings, .tree = tree};
    return conclude(&p, whole_query(&p, text), "a query");
}

nsp_status nsp_parse_update(nsp_task *task, nsp_text text, const nsp_parse_settings *settings,
                            nsp_tree *tree)
{
    nsp_parser p = {.task = task, .settings = settings, .tree = tree};
    const nsp_status status = begin(&p, text);
    return conclude(&p, status == NSP_OK ? nsp_rule_update(&p) : status, "an update");
}

nsp_status nsp_parse_declarations(nsp_task *task, nsp_text text, const nsp_parse_settings *settings,
                                  nsp_tree *tree)
{
    nsp_parser p = {.task = task, .settings = settings, .tree = tree};
    const nsp_status status = open_tree(&p, text);
    tree->form = NSP_FORM_UPDATE; /* one without operations */
    return conclude(&p, status == NSP_OK ? nsp_rule_declarations(&p) : status, "a declaration");
}

/* Whether `text` is an IRI without its brackets. `ex:a` could be one too, but is far more likely
 * a prefixed name, whose missing declaration should be an error. */
static bool is_bare_iri(const nsp_parser *p, nsp_text text)
{
    static const char *const schemes[] = {"urn", "mailto", "tag",  "tel",
                                          "did", "doi",    "info", "data"};
    if (!nsp_iri_is_valid(text))
        return false;
    const nsp_text scheme = nsp_text_slice(text, 0, strcspn(text.bytes, ":"));
    if (text.bytes[scheme.length + 1] == '/')
        return true;
    for (size_t i = 0; i < NSP_COUNT_OF(schemes); i++)
        if (nsp_text_equal_ignoring_case(scheme, nsp_text_of(schemes[i])))
            return !nsp_prefixes_find(&p->tree->prefixes, scheme);
    return false;
}

/* One end of a bare path: the term `written`, or else the variable `name`. */
static nsp_status path_end(nsp_parser *p, const char *name, const char *written, nsp_node *end)
{
    const nsp_text text = nsp_text_of(written);
    *end = (nsp_node){.variable = NSP_NO_VAR};
    if (!written) {
        NSP_TRY(nsp_scope_named(p, nsp_text_of(name), &end->variable));
        return nsp_scope_add(p, end->variable);
    }
    if (is_bare_iri(p, text)) {
        end->term = nsp_iri(written);
        return nsp_arena_keep_term(&p->tree->arena, &end->term);
    }
    NSP_TRY(open_text(p, name, text, true));
    NSP_TRY(nsp_rule_constant(p, &end->term));
    NSP_TRY(expect_end(p, "the end of the term"));
    /* What would be a comment was surely meant as part of the name. */
    const char *const hash = strchr(text.bytes + p->token.offset, '#');
    return hash ? nsp_refuse(p, (size_t)(hash - text.bytes),
                             "expected the end of the term, found '#'")
                : NSP_OK;
}

static nsp_status whole_path(nsp_parser *p, nsp_text text, const char *from, const char *to)
{
    NSP_TRY(begin(p, text));
    nsp_query_body body = nsp_start_body(p, &p->tree->select);
    const size_t offset = p->token.offset;
    nsp_triple_pattern triple = {0};
    NSP_TRY(nsp_rule_verb_path(p, &triple));
    NSP_TRY(expect_end(p, "'/', '|' or the end of the path"));

    const nsp_bookmark end = nsp_bookmark_here(p);
    NSP_TRY(path_end(p, "from", from, &triple.subject));
    NSP_TRY(path_end(p, "to", to, &triple.object));
    nsp_return_to(p, &end);

    nsp_parse_list parts = nsp_open_list(p);
    NSP_TRY(nsp_list_triple(p, &parts, &triple, offset));
    NSP_TRY(nsp_close_pattern(p, &parts, NSP_PATTERN_GROUP, offset, &body.select->where));
    nsp_take_height(p, &body.height);
    p->tree->form = from && to ? NSP_FORM_ASK : NSP_FORM_SELECT;
    return nsp_scope_select_all(p, body.mark, body.select);
}

nsp_status nsp_parse_path(nsp_task *task, nsp_text text, const char *from, const char *to,
                          const nsp_parse_settings *settings, nsp_tree *tree)
{
    nsp_parser p = {.task = task, .settings = settings, .tree = tree};
    return conclude(&p, whole_path(&p, text, from, to), "a path");
}

static nsp_status whole_claim(nsp_parser *p, nsp_text text, nsp_claim *claim)
{
    NSP_TRY(begin(p, text));
    NSP_TRY(nsp_rule_claim(p, claim));
    return expect_end(p, "the end of the text, after one triple");
}

nsp_status nsp_parse_claim(nsp_task *task, nsp_text text, const nsp_parse_settings *settings,
                           nsp_tree *tree, nsp_claim *claim)
{
    nsp_parser p = {.task = task, .settings = settings, .tree = tree};
    return conclude(&p, whole_claim(&p, text, claim), "a triple");
}

void nsp_tree_free(nsp_tree *tree)
{
    nsp_arena_free(&tree->arena);
    nsp_prefixes_free(&tree->prefixes);
    *tree = (nsp_tree){0};
}
