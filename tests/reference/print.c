#include "tests/reference/print.h"

#include <stdio.h>
#include <stdlib.h>

#include "tests/reference/dataset.h"
#include "tests/support/test.h"

enum { SOLUTIONS_SHOWN = 20 };

typedef struct {
    FILE *stream;
    char *bytes;
    size_t length;
} text;

static void begin(text *out)
{
    out->stream = open_memstream(&out->bytes, &out->length);
    assert_non_null(out->stream);
}

static char *finish(text *out)
{
    assert_int_equal(fclose(out->stream), 0);
    return out->bytes;
}

static void say(text *out, const char *words)
{
    assert_true(fputs(words, out->stream) >= 0);
}

static void say_term(text *out, const char *before, ref_term term, const char *after)
{
    assert_true(fprintf(out->stream, "%s%s%s", before, ref_syntax(term).bytes, after) > 0);
}

static void say_terms(text *out, const char *before_each, const ref_row *terms)
{
    for (size_t i = 0; i < ref_length(terms); i++)
        say_term(out, before_each, terms->at[i], "");
}

/* ---- Paths --------------------------------------------------------------------------------- */

typedef enum { ALTERNATIVE, SEQUENCE, INVERSE, REPEATED, PRIMARY } precedence;

static void say_path(text *out, const ref_node *path, precedence least);

static void say_test(text *out, ref_term term, bool bare)
{
    static const char *const names[] = {"", "type", "sc", "sp", "dom", "range"};
    say(out, "::");
    if (bare && term <= REF_RANGE)
        say(out, names[term]);
    else
        say(out, ref_syntax(term).bytes + (bare && ref_kind_of(term) == REF_IRI));
}

static void say_step(text *out, const ref_node *step)
{
    static const char *const axes[] = {"self", "next", "edge", "node"};
    say(out, axes[step->op]);
    if (step->inverse)
        say(out, step->other_spelling ? "⁻¹" : "-1");
    if (step->first) {
        say(out, "::[");
        say_path(out, step->first, ALTERNATIVE);
        say(out, "]");
    } else if (step->terms.at[0] != REF_NONE) {
        say_test(out, step->terms.at[0], step->other_spelling);
    }
}

static void say_negated(text *out, const ref_node *set)
{
    const size_t count = ref_length(&set->terms);
    const bool bare = count == 1 && set->other_spelling;
    say(out, bare ? "!" : "!(");
    for (size_t i = 0; i < count; i++)
        say_term(out, set->inverse >> i & 1 ? "^" : "", set->terms.at[i], i + 1 < count ? "|" : "");
    say(out, bare ? "" : ")");
}

static void say_primary(text *out, const ref_node *path)
{
    if (path->op == REF_NEGATED)
        say_negated(out, path);
    else if (path->op != REF_LINK)
        say_step(out, path);
    else if (path->terms.at[0] == REF_TYPE && path->other_spelling)
        say(out, "a");
    else
        say_term(out, "", path->terms.at[0], "");
}

static void say_path(text *out, const ref_node *path, precedence least)
{
    static const struct {
        precedence own, of_parts;
        const char *before, *after_first;
    } operators[] = {
        [REF_INVERSE] = {INVERSE, REPEATED, "^", ""},
        [REF_SEQUENCE] = {SEQUENCE, SEQUENCE, "", "/"},
        [REF_ALTERNATIVE] = {ALTERNATIVE, ALTERNATIVE, "", "|"},
        [REF_ZERO_OR_MORE] = {REPEATED, PRIMARY, "", "*"},
        [REF_ONE_OR_MORE] = {REPEATED, PRIMARY, "", "+"},
        [REF_ZERO_OR_ONE] = {REPEATED, PRIMARY, "", "?"},
    };
    if (path->op < REF_INVERSE) {
        say_primary(out, path);
        return;
    }
    const bool brackets = operators[path->op].own < least || path->other_spelling;
    say(out, brackets ? "(" : "");
    say(out, operators[path->op].before);
    say_path(out, path->first, operators[path->op].of_parts);
    say(out, operators[path->op].after_first);
    if (path->second)
        say_path(out, path->second, operators[path->op].of_parts);
    say(out, brackets ? ")" : "");
}

/* ---- Expressions and patterns -------------------------------------------------------------- */

static void say_group(text *out, const char *before, const ref_node *group);

static void say_expression(text *out, const ref_node *expression)
{
    static const struct {
        const char *before, *between;
    } operators[] = {
        [REF_IS_IRI] = {"isIRI(", ""},
        [REF_IS_LITERAL] = {"isLiteral(", ""},
        [REF_NOT] = {"(!", ""},
        [REF_AND] = {"(", " && "},
        [REF_OR] = {"(", " || "},
        [REF_SAME_TERM] = {"sameTerm(", ", "},
        [REF_EQUAL] = {"(", " = "},
        [REF_NOT_EQUAL] = {"(", " != "},
        [REF_LESS] = {"(", " < "},
        [REF_ADD] = {"(", " + "},
        [REF_COALESCE] = {"COALESCE(", ", "},
    };
    if (expression->op == REF_TERM) {
        say_term(out, "", expression->terms.at[0], "");
    } else if (expression->op == REF_BOUND) {
        say_term(out, "BOUND(", expression->terms.at[0], ")");
    } else if (expression->op >= REF_EXISTS) {
        say_group(out, expression->op == REF_EXISTS ? "EXISTS " : "NOT EXISTS ", expression->first);
    } else {
        say(out, operators[expression->op].before);
        say_expression(out, expression->first);
        say(out, operators[expression->op].between);
        if (expression->second)
            say_expression(out, expression->second);
        say(out, ")");
    }
}

static void say_triple(text *out, const ref_node *triple)
{
    say_term(out, "", triple->terms.at[SUBJECT], " ");
    if (triple->first)
        say_path(out, triple->first, ALTERNATIVE);
    else
        say_term(out, "", triple->terms.at[PREDICATE], "");
    say_term(out, " ", triple->terms.at[OBJECT], " .");
}

static void say_values(text *out, const ref_node *values)
{
    say(out, "VALUES (");
    say_terms(out, " ", &values->terms);
    say(out, " ) {");
    for (size_t row = 0; row < values->values.count; row++) {
        say(out, " (");
        for (size_t i = 0; i < ref_length(&values->terms); i++)
            say_term(out, " ", values->values.items[row].at[ref_number(values->terms.at[i])], "");
        say(out, " )");
    }
    say(out, " }");
}

static void say_columns(text *out, const ref_node *select)
{
    const ref_modifiers *const modifiers = &select->modifiers;
    say(out, modifiers->distinct ? "SELECT DISTINCT" : "SELECT");
    say_terms(out, " ", &select->terms);
    if (modifiers->count_as != REF_NONE) {
        say(out, modifiers->count_distinct ? " (COUNT(DISTINCT " : " (COUNT(");
        say(out, modifiers->counted == REF_NONE ? "*" : ref_syntax(modifiers->counted).bytes);
        say_term(out, ") AS ", modifiers->count_as, ")");
    } else if (ref_length(&select->terms) == 0) {
        say(out, " *");
    }
}

static void say_body(text *out, const ref_node *select)
{
    const ref_modifiers *const modifiers = &select->modifiers;
    say_group(out, " ", select->first);
    if (modifiers->count_as != REF_NONE && ref_length(&select->terms) > 0) {
        say(out, " GROUP BY");
        say_terms(out, " ", &select->terms);
    }
    for (size_t i = 0; i < ref_length(&modifiers->order); i++) {
        say(out, i == 0 ? " ORDER BY" : "");
        say_term(out, modifiers->descending >> i & 1 ? " DESC(" : " ASC(", modifiers->order.at[i],
                 ")");
    }
    if (modifiers->offset > 0)
        say_term(out, " OFFSET ", ref_make(REF_INTEGER, modifiers->offset), "");
    if (modifiers->limit != REF_NO_LIMIT)
        say_term(out, " LIMIT ", ref_make(REF_INTEGER, modifiers->limit), "");
    if (select->second) {
        say(out, " ");
        say_values(out, select->second);
    }
}

static void say_element(text *out, const ref_node *element)
{
    switch (element->op) {
    case REF_TRIPLE:
        say_triple(out, element);
        break;
    case REF_UNION:
        say_group(out, "", element->first);
        say_group(out, " UNION ", element->second);
        break;
    case REF_OPTIONAL:
        say_group(out, "OPTIONAL ", element->first);
        break;
    case REF_MINUS:
        say_group(out, "MINUS ", element->first);
        break;
    case REF_GRAPH:
        say_term(out, "GRAPH ", element->terms.at[0], "");
        say_group(out, " ", element->first);
        break;
    case REF_FILTER:
        say(out, "FILTER(");
        say_expression(out, element->first);
        say(out, ")");
        break;
    case REF_BIND:
        say(out, "BIND(");
        say_expression(out, element->first);
        say_term(out, " AS ", element->terms.at[0], ")");
        break;
    case REF_VALUES:
        say_values(out, element);
        break;
    case REF_SELECT:
        say(out, "{ ");
        say_columns(out, element);
        say_body(out, element);
        say(out, " }");
        break;
    default:
        say_group(out, "", element->first);
    }
}

static void say_group(text *out, const char *before, const ref_node *group)
{
    say(out, before);
    say(out, "{");
    for (const ref_node *element = group; element; element = element->next) {
        say(out, " ");
        say_element(out, element);
    }
    say(out, " }");
}

/* ---- Updates ------------------------------------------------------------------------------- */

static void say_quad(text *out, ref_row quad, const char *before_graph)
{
    if (quad.at[GRAPH] != REF_NONE)
        say_term(out, before_graph, quad.at[GRAPH], " { ");
    for (size_t place = SUBJECT; place <= OBJECT && !ref_is_mark(quad); place++)
        say_term(out, "", quad.at[place], " ");
    say(out, quad.at[GRAPH] != REF_NONE ? "}" : ".");
}

static void say_quads(text *out, const char *before, ref_rows quads)
{
    say(out, before);
    say(out, " { ");
    for (size_t i = 0; i < quads.count; i++) {
        say_quad(out, quads.items[i], "GRAPH ");
        say(out, " ");
    }
    say(out, "}");
}

static void say_modify(text *out, const ref_operation *operation)
{
    if (operation->graph != REF_NONE)
        say_term(out, "WITH ", operation->graph, " ");
    if (operation->deleted.count > 0 || operation->inserted.count == 0)
        say_quads(out, "DELETE", operation->deleted);
    if (operation->inserted.count > 0)
        say_quads(out, " INSERT", operation->inserted);
    say_terms(out, " USING ", &operation->from);
    say_terms(out, " USING NAMED ", &operation->from_named);
    say_group(out, " WHERE ", operation->where);
}

static void say_graph(text *out, ref_term graph)
{
    if (graph == REF_NONE)
        say(out, " DEFAULT");
    else
        say_term(out, " GRAPH ", graph, "");
}

static void say_management(text *out, const char *verb, const ref_operation *operation)
{
    say(out, verb);
    say(out, operation->silent ? " SILENT" : "");
    if (operation->verb >= REF_ADD_GRAPH) {
        say_graph(out, operation->source);
        say(out, " TO");
    }
    if (operation->reach == REF_ONE_GRAPH)
        say_graph(out, operation->graph);
    else
        say(out, operation->reach == REF_ALL_GRAPHS ? " ALL" : " NAMED");
}

static void say_operation(text *out, const ref_operation *operation)
{
    static const char *const verbs[] = {"INSERT DATA", "DELETE DATA", "DELETE WHERE", "",
                                        "CREATE",      "CLEAR",       "DROP",         "ADD",
                                        "COPY",        "MOVE"};
    const ref_verb verb = operation->verb;
    if (verb < REF_MODIFY)
        say_quads(out, verbs[verb],
                  verb == REF_INSERT_DATA ? operation->inserted : operation->deleted);
    else if (verb == REF_MODIFY)
        say_modify(out, operation);
    else
        say_management(out, verbs[verb], operation);
}

/* ---- Documents ----------------------------------------------------------------------------- */

char *ref_query_text(const ref_case *test)
{
    text out;
    begin(&out);
    say(&out, "PREFIX : <" REF_NAMESPACE ">\n");
    if (test->ask)
        say(&out, "ASK");
    else
        say_columns(&out, test->select);
    say_terms(&out, " FROM ", &test->from);
    say_terms(&out, " FROM NAMED ", &test->from_named);
    say_body(&out, test->select);
    return finish(&out);
}

char *ref_path_text(const ref_node *path)
{
    text out;
    begin(&out);
    say(&out, "PREFIX : <" REF_NAMESPACE ">\n");
    say_path(&out, path, ALTERNATIVE);
    return finish(&out);
}

char *ref_request_text(const ref_operation *first)
{
    text out;
    begin(&out);
    say(&out, "PREFIX : <" REF_NAMESPACE "> ");
    for (const ref_operation *operation = first; operation; operation = operation->next) {
        say_operation(&out, operation);
        say(&out, operation->next ? " ;\n" : "");
    }
    return finish(&out);
}

char *ref_data_text(ref_rows quads)
{
    text out;
    begin(&out);
    say(&out, "@prefix : <" REF_NAMESPACE "> .\n@prefix rdf: <" REF_RDF "> .\n"
              "@prefix rdfs: <" REF_RDFS "> .\n@prefix xsd: <" REF_XSD "> .\n");
    for (size_t i = 0; i < quads.count; i++) {
        say_quad(&out, quads.items[i], "");
        say(&out, "\n");
    }
    return finish(&out);
}

char *ref_solutions_text(ref_rows solutions)
{
    text out;
    begin(&out);
    for (size_t i = 0; i < solutions.count && i < SOLUTIONS_SHOWN; i++) {
        say(&out, "  {");
        for (size_t variable = 0; variable < REF_WIDTH; variable++)
            if (solutions.items[i].at[variable] != REF_NONE) {
                say_term(&out, " ", ref_make(REF_VARIABLE, variable), "");
                say_term(&out, "=", solutions.items[i].at[variable], "");
            }
        say(&out, " }\n");
    }
    say(&out, solutions.count > SOLUTIONS_SHOWN ? "  ...\n" : "");
    return finish(&out);
}
