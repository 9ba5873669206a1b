/* Property paths and nSPARQL expressions. Each rule builds its result in `path`, which is also
 * its scratch space, so that the frames of the recursion stay small. */
#include "parser/grammar.h"

typedef nsp_status (*path_rule)(nsp_parser *p, nsp_path *path);

static nsp_status alternative(nsp_parser *p, nsp_path *path);

/* Makes `path` a node of that kind, with the parts in `list`. */
static nsp_status close_path(nsp_parser *p, const nsp_parse_list *list, nsp_path_kind kind,
                             nsp_path *path)
{
    *path = (nsp_path){.kind = kind, .has_axis = kind == NSP_PATH_STEP};
    NSP_TRY(nsp_close_list(p, list, &path->parts, &path->part_count));
    for (size_t i = 0; i < path->part_count; i++)
        path->has_axis = path->has_axis || path->parts[i].has_axis;
    return NSP_OK;
}

/* Replaces `path` by a node whose one part it is. */
static nsp_status wrap(nsp_parser *p, nsp_path_kind kind, nsp_path *path)
{
    nsp_parse_list part = nsp_open_list(p);
    NSP_TRY(NSP_LIST_ITEM(p, &part, path));
    return close_path(p, &part, kind, path);
}

/* part ( separator part )* */
static nsp_status separated(nsp_parser *p, path_rule part, char separator, nsp_parse_list *list,
                            nsp_path *path)
{
    do {
        NSP_TRY(part(p, path));
        NSP_TRY(NSP_LIST_ITEM(p, list, path));
    } while (nsp_accept(p, separator));
    return NSP_OK;
}

/* The same as a node of that kind, unless there is just one part. */
static nsp_status chain(nsp_parser *p, path_rule part, char separator, nsp_path_kind kind,
                        nsp_path *path)
{
    NSP_TRY(part(p, path));
    if (!nsp_accept(p, separator))
        return NSP_OK;
    nsp_parse_list parts = nsp_open_list(p);
    NSP_TRY(NSP_LIST_ITEM(p, &parts, path));
    NSP_TRY(separated(p, part, separator, &parts, path));
    return close_path(p, &parts, kind, path);
}

static nsp_status enclosed(nsp_parser *p, const char brackets[2], nsp_path *path)
{
    size_t opened = 0;
    NSP_TRY(nsp_open_bracket(p, brackets[0], &opened));
    NSP_TRY(alternative(p, path));
    return nsp_close_bracket(p, brackets[1], opened);
}

static nsp_status plain_link(nsp_parser *p, nsp_path *path)
{
    *path = (nsp_path){.kind = NSP_PATH_LINK};
    return nsp_rule_predicate(p, &path->term);
}

/* PathOneInPropertySet ::= '^'? ( iri | 'a' ) */
static nsp_status excluded_link(nsp_parser *p, nsp_path *path)
{
    const bool inverse = nsp_accept(p, '^');
    NSP_TRY(plain_link(p, path));
    return inverse ? wrap(p, NSP_PATH_INVERSE, path) : NSP_OK;
}

/* PathNegatedPropertySet */
static nsp_status negated_set(nsp_parser *p, nsp_path *path)
{
    if (!nsp_at(p, '(')) {
        NSP_TRY(excluded_link(p, path));
        return wrap(p, NSP_PATH_NEGATED, path);
    }
    nsp_parse_list links = nsp_open_list(p);
    size_t opened = 0;
    NSP_TRY(nsp_open_bracket(p, '(', &opened));
    if (!nsp_at(p, ')'))
        NSP_TRY(separated(p, excluded_link, '|', &links, path));
    NSP_TRY(nsp_close_bracket(p, ')', opened));
    return close_path(p, &links, NSP_PATH_NEGATED, path);
}

/* Test ::= iri | literal | BareName | '[' Path ']', which must start at `start`. */
static nsp_status test(nsp_parser *p, const char *start, nsp_path *step)
{
    if (p->token.text.bytes != start && !nsp_at(p, NSP_LEX_FAULT))
        return nsp_refuse(p, p->token.offset, "expected the test right after '::', with no space");
    if (nsp_at_constant(p))
        return nsp_rule_constant(p, &step->term);
    if (!nsp_at(p, '['))
        return nsp_expected(p, "a test after '::' (an IRI, a literal, a name or '[')");
    NSP_TRY(enclosed(p, "[]", step));
    return wrap(p, NSP_PATH_STEP, step);
}

/* AxisStep ::= Axis ( '::' Test )? */
static nsp_status axis_step(nsp_parser *p, nsp_path *step)
{
    const nsp_axis axis = p->token.axis;
    const bool inverse = p->token.inverse;
    const bool has_test = p->token.has_test;
    const char *const end = p->token.text.bytes + p->token.text.length;
    nsp_advance(p);
    *step = (nsp_path){.kind = NSP_PATH_STEP, .has_axis = true};
    if (has_test)
        NSP_TRY(test(p, end, step));
    step->axis = axis;
    step->inverse = inverse;
    return NSP_OK;
}

/* PathPrimary ::= iri | 'a' | '!' PathNegatedPropertySet | '(' Path ')' | AxisStep */
static nsp_status primary(nsp_parser *p, nsp_path *path)
{
    if (nsp_at_predicate(p))
        return plain_link(p, path);
    if (nsp_at(p, NSP_LEX_AXIS))
        return axis_step(p, path);
    if (nsp_accept(p, '!'))
        return negated_set(p, path);
    if (nsp_at(p, '('))
        return enclosed(p, "()", path);
    return nsp_expected(p, "a step of a path (such as :p or next::p, 'a', '!' or '(')");
}

/* PathEltOrInverse ::= '^'? PathPrimary ( '?' | '*' | '+' )? */
static nsp_status element(nsp_parser *p, nsp_path *path)
{
    const bool inverse = nsp_accept(p, '^');
    NSP_TRY(primary(p, path));
    if (nsp_accept(p, '*'))
        NSP_TRY(wrap(p, NSP_PATH_ZERO_OR_MORE, path));
    else if (nsp_accept(p, '+'))
        NSP_TRY(wrap(p, NSP_PATH_ONE_OR_MORE, path));
    else if (nsp_accept(p, '?'))
        NSP_TRY(wrap(p, NSP_PATH_ZERO_OR_ONE, path));
    return inverse ? wrap(p, NSP_PATH_INVERSE, path) : NSP_OK;
}

static nsp_status sequence(nsp_parser *p, nsp_path *path)
{
    return chain(p, element, '/', NSP_PATH_SEQUENCE, path);
}

static nsp_status alternative(nsp_parser *p, nsp_path *path)
{
    return chain(p, sequence, '|', NSP_PATH_ALTERNATIVE, path);
}

bool nsp_at_path(const nsp_parser *p)
{
    return nsp_at_predicate(p) || nsp_at(p, NSP_LEX_AXIS) || nsp_at(p, '^') || nsp_at(p, '!') ||
           nsp_at(p, '(');
}

nsp_status nsp_rule_verb_path(nsp_parser *p, nsp_triple_pattern *triple)
{
    nsp_path path = {0};
    NSP_TRY(alternative(p, &path));
    triple->predicate = (nsp_node){.variable = NSP_NO_VAR};
    triple->path = NULL;
    if (path.kind == NSP_PATH_LINK) {
        triple->predicate.term = path.term;
        return NSP_OK;
    }
    triple->path = nsp_arena_copy(&p->tree->arena, &path, 1, sizeof path);
    return triple->path ? nsp_add_level(p) : NSP_ERR_NO_MEMORY;
}
