#include "tests/reference/algebra.h"

#include "tests/reference/dataset.h"
#include "tests/reference/operators.h"
#include "tests/reference/paths.h"
#include "tests/reference/rules.h"

typedef struct {
    size_t count;
    ref_term names[REF_WIDTH];
    ref_rows graphs[REF_WIDTH];
} named_graphs;

typedef struct {
    ref_pool *pool;
    const named_graphs *named;
    ref_rows graph;
    /* Inside EXISTS, the variables that stand for constants. The Recommendation is known to be
     * faulty on those that a subquery hides, groups or limits, so they are `doubtful`. */
    ref_row substituted, doubtful;
} scope;

static ref_rows evaluate_group(const scope *in, const ref_node *group);

static ref_term substitute(const scope *in, ref_term term)
{
    if (!ref_is_variable(term))
        return term;
    in->pool->undecided |= in->doubtful.at[ref_number(term)] != REF_NONE;
    const ref_term constant = in->substituted.at[ref_number(term)];
    return constant != REF_NONE ? constant : term;
}

/* Extends `solution` so that `pattern`, a variable or a constant, is `term`; false if it cannot. */
static bool match(ref_row *solution, ref_term pattern, ref_term term)
{
    if (!ref_is_variable(pattern))
        return pattern == term;
    ref_term *const value = &solution->at[ref_number(pattern)];
    if (*value == REF_NONE)
        *value = term;
    return *value == term;
}

static bool compatible(const ref_row *a, const ref_row *b)
{
    for (size_t i = 0; i < REF_WIDTH; i++)
        if (a->at[i] != b->at[i] && a->at[i] != REF_NONE && b->at[i] != REF_NONE)
            return false;
    return true;
}

static bool share_a_variable(const ref_row *a, const ref_row *b)
{
    for (size_t i = 0; i < REF_WIDTH; i++)
        if (a->at[i] != REF_NONE && b->at[i] != REF_NONE)
            return true;
    return false;
}

static ref_row merged(ref_row a, ref_row b)
{
    for (size_t i = 0; i < REF_WIDTH; i++)
        a.at[i] = a.at[i] != REF_NONE ? a.at[i] : b.at[i];
    return a;
}

/* ---- Expressions --------------------------------------------------------------------------- */

static ref_term look_up(const scope *in, ref_term term, ref_row solution)
{
    term = substitute(in, term);
    return ref_is_variable(term) ? solution.at[ref_number(term)] : term;
}

static bool exists(scope in, const ref_node *group, ref_row solution)
{
    in.substituted = merged(in.substituted, solution);
    return evaluate_group(&in, group).count > 0;
}

static ref_term value_of(const scope *in, const ref_node *expression, ref_row solution)
{
    switch (expression->op) {
    case REF_TERM:
        return look_up(in, expression->terms.at[0], solution);
    case REF_BOUND:
        return ref_boolean(look_up(in, expression->terms.at[0], solution) != REF_NONE);
    case REF_EXISTS:
        return ref_boolean(exists(*in, expression->first, solution));
    case REF_NOT_EXISTS:
        return ref_boolean(!exists(*in, expression->first, solution));
    default:
        return ref_apply(in->pool, expression->op, value_of(in, expression->first, solution),
                         expression->second ? value_of(in, expression->second, solution)
                                            : REF_NONE);
    }
}

/* The solutions that pass all the filters of `group`. */
static ref_rows filter(const scope *in, const ref_node *group, ref_rows solutions)
{
    for (const ref_node *element = group; element; element = element->next) {
        if (element->op != REF_FILTER)
            continue;
        ref_rows kept = {.pool = in->pool};
        for (size_t i = 0; i < solutions.count && ref_spend(in->pool, 1); i++)
            if (ref_holds(value_of(in, element->first, solutions.items[i])))
                ref_add(&kept, solutions.items[i]);
        solutions = kept;
    }
    return solutions;
}

/* ---- Operators ----------------------------------------------------------------------------- */

static ref_rows extensions(ref_row solution, ref_rows right)
{
    ref_rows joined = {.pool = right.pool};
    if (ref_spend(right.pool, right.count))
        for (size_t i = 0; i < right.count; i++)
            if (compatible(&solution, &right.items[i]))
                ref_add(&joined, merged(solution, right.items[i]));
    return joined;
}

static ref_rows join(ref_rows left, ref_rows right)
{
    ref_rows joined = {.pool = left.pool};
    for (size_t i = 0; i < left.count; i++)
        ref_add_all(&joined, extensions(left.items[i], right));
    return joined;
}

static ref_rows fold_elements(const scope *in, ref_row start, const ref_node *group);

static ref_rows left_join(const scope *in, ref_rows left, const ref_node *group)
{
    const ref_rows right = fold_elements(in, (ref_row){0}, group);
    ref_rows joined = {.pool = in->pool};
    for (size_t i = 0; i < left.count; i++) {
        const ref_rows matches = filter(in, group, extensions(left.items[i], right));
        ref_add_all(&joined, matches);
        if (matches.count == 0)
            ref_add(&joined, left.items[i]);
    }
    return joined;
}

static ref_rows minus(ref_rows left, ref_rows right)
{
    ref_rows kept = {.pool = left.pool};
    for (size_t i = 0; i < left.count && ref_spend(left.pool, right.count); i++) {
        bool removed = false;
        for (size_t j = 0; j < right.count && !removed; j++)
            removed = compatible(&left.items[i], &right.items[j]) &&
                      share_a_variable(&left.items[i], &right.items[j]);
        if (!removed)
            ref_add(&kept, left.items[i]);
    }
    return kept;
}

static ref_rows extend(const scope *in, ref_rows solutions, const ref_node *bind)
{
    const ref_term variable = bind->terms.at[0];
    ref_rows extended = {.pool = in->pool};
    in->pool->undecided |= substitute(in, variable) != variable;
    for (size_t i = 0; i < solutions.count && ref_spend(in->pool, 1); i++) {
        ref_row solution = solutions.items[i];
        in->pool->undecided |= solution.at[ref_number(variable)] != REF_NONE;
        solution.at[ref_number(variable)] = value_of(in, bind->first, solution);
        ref_add(&extended, solution);
    }
    return extended;
}

/* ---- Elements ------------------------------------------------------------------------------ */

static ref_term constant_or_none(ref_term term)
{
    return ref_is_variable(term) ? REF_NONE : term;
}

static ref_rows match_rows(ref_rows rows, ref_row pattern)
{
    ref_rows solutions = {.pool = rows.pool};
    const size_t length = ref_length(&pattern);
    for (size_t i = 0; i < rows.count && ref_spend(rows.pool, 1); i++) {
        ref_row solution = {0};
        size_t place = 0;
        while (place < length && match(&solution, pattern.at[place], rows.items[i].at[place]))
            place++;
        if (place == length)
            ref_add(&solutions, solution);
    }
    return solutions;
}

static ref_rows evaluate_triple(const scope *in, const ref_node *triple)
{
    const ref_term from = substitute(in, triple->terms.at[SUBJECT]);
    const ref_term to = substitute(in, triple->terms.at[OBJECT]);
    if (!triple->first)
        return match_rows(in->graph,
                          (ref_row){{from, substitute(in, triple->terms.at[PREDICATE]), to}});
    return match_rows(
        ref_path_pairs(in->graph, constant_or_none(from), triple->first, constant_or_none(to)),
        (ref_row){{from, to}});
}

static ref_rows evaluate_graph(scope in, const ref_node *element)
{
    const ref_term name = substitute(&in, element->terms.at[0]);
    ref_rows solutions = {.pool = in.pool};
    for (size_t i = 0; i < in.named->count; i++) {
        ref_row naming = {0};
        in.graph = in.named->graphs[i];
        if (match(&naming, name, in.named->names[i]))
            ref_add_all(&solutions, extensions(naming, evaluate_group(&in, element->first)));
    }
    return solutions;
}

static ref_rows evaluate_values(const scope *in, const ref_node *values)
{
    ref_rows solutions = {.pool = in->pool};
    for (size_t row = 0; row < values->values.count; row++) {
        ref_row solution = {0};
        bool matches = true;
        for (size_t i = 0; i < ref_length(&values->terms); i++) {
            const ref_term variable = values->terms.at[i];
            const ref_term term = values->values.items[row].at[ref_number(variable)];
            matches &= term == REF_NONE || match(&solution, substitute(in, variable), term);
        }
        if (matches)
            ref_add(&solutions, solution);
    }
    return solutions;
}

static ref_answer evaluate_select(const scope *in, ref_row start, const ref_node *select)
{
    ref_rows solutions = filter(in, select->first, fold_elements(in, start, select->first));
    solutions = ref_aggregate(select, solutions);
    if (select->second)
        solutions = join(solutions, evaluate_values(in, select->second));
    return ref_modify(select, solutions);
}

static bool has_term(const ref_row *terms, ref_term term)
{
    for (size_t i = 0; i < REF_WIDTH; i++)
        if (terms->at[i] == term)
            return true;
    return false;
}

static bool group_shows(const ref_node *group, ref_term variable);

/* Whether `variable` is in scope after the element, by section 18.2.1. */
static bool shows(const ref_node *element, ref_term variable)
{
    if (has_term(&element->terms, variable) || element->modifiers.count_as == variable)
        return true;
    const bool lists_columns =
        element->op == REF_SELECT &&
        (ref_length(&element->terms) > 0 || element->modifiers.count_as != REF_NONE);
    const bool shows_parts = element->op == REF_GROUP || element->op == REF_UNION ||
                             element->op == REF_OPTIONAL || element->op == REF_GRAPH ||
                             (element->op == REF_SELECT && !lists_columns);
    return shows_parts &&
           (group_shows(element->first, variable) || group_shows(element->second, variable));
}

static bool group_shows(const ref_node *group, ref_term variable)
{
    return group && (shows(group, variable) || group_shows(group->next, variable));
}

static ref_rows evaluate_subquery(scope in, const ref_node *select)
{
    const ref_modifiers *const modifiers = &select->modifiers;
    const bool row_by_row = modifiers->count_as == REF_NONE && modifiers->offset == 0 &&
                            modifiers->limit == REF_NO_LIMIT;
    for (size_t i = 0; i < REF_WIDTH; i++)
        if (!row_by_row || !shows(select, ref_make(REF_VARIABLE, i)))
            in.doubtful.at[i] |= in.substituted.at[i];
    (void)substitute(&in, modifiers->count_as);
    ref_answer answer = evaluate_select(&in, (ref_row){0}, select);
    in.pool->undecided |= answer.count > 0 && answer.count < answer.rows.count;
    answer.rows.count = answer.count;
    return answer.rows;
}

/* `left` are the solutions of the elements that come before. */
static ref_rows apply_element(const scope *in, ref_rows left, const ref_node *element)
{
    ref_rows either = {.pool = in->pool};
    switch (element->op) {
    case REF_TRIPLE:
        return join(left, evaluate_triple(in, element));
    case REF_GROUP:
        return join(left, evaluate_group(in, element->first));
    case REF_UNION:
        ref_add_all(&either, evaluate_group(in, element->first));
        ref_add_all(&either, evaluate_group(in, element->second));
        return join(left, either);
    case REF_OPTIONAL:
        return left_join(in, left, element->first);
    case REF_MINUS:
        return minus(left, evaluate_group(in, element->first));
    case REF_GRAPH:
        return join(left, evaluate_graph(*in, element));
    case REF_BIND:
        return extend(in, left, element);
    case REF_VALUES:
        return join(left, evaluate_values(in, element));
    case REF_SELECT:
        return join(left, evaluate_subquery(*in, element));
    default:
        return left;
    }
}

/* A group without its filters. */
static ref_rows fold_elements(const scope *in, ref_row start, const ref_node *group)
{
    ref_rows solutions = ref_single(in->pool, start);
    for (const ref_node *element = group; element; element = element->next)
        solutions = apply_element(in, solutions, element);
    return solutions;
}

static ref_rows evaluate_group(const scope *in, const ref_node *group)
{
    return filter(in, group, fold_elements(in, (ref_row){0}, group));
}

/* ---- Datasets ------------------------------------------------------------------------------ */

static ref_rows terms_as_rows(ref_pool *pool, const ref_row *terms)
{
    ref_rows rows = {.pool = pool};
    for (size_t i = 0; i < ref_length(terms); i++)
        ref_add(&rows, (ref_row){{terms->at[i]}});
    return ref_distinct(rows);
}

/* The merge of the graphs with these sorted names, entailed as one. */
static ref_rows graph_of(const ref_case *test, ref_rows names)
{
    ref_rows graph = {.pool = names.pool};
    for (size_t i = 0; i < test->quads.count; i++) {
        const ref_term *const at = test->quads.items[i].at;
        if (ref_contains(names, (ref_row){{at[GRAPH]}}) && !ref_is_mark(test->quads.items[i]))
            ref_add(&graph, (ref_row){{at[SUBJECT], at[PREDICATE], at[OBJECT]}});
    }
    return ref_closure(graph, test->entailment);
}

static named_graphs graphs_named(const ref_case *test, ref_rows names)
{
    named_graphs named = {0};
    names.pool->undecided |= names.count > REF_WIDTH;
    for (size_t i = 0; i < names.count && i < REF_WIDTH; i++)
        if (names.items[i].at[0] != REF_NONE) {
            named.names[named.count] = names.items[i].at[0];
            named.graphs[named.count++] = graph_of(test, ref_single(names.pool, names.items[i]));
        }
    return named;
}

ref_answer ref_evaluate(ref_pool *pool, const ref_case *test)
{
    ref_rows names = ref_graph_names(ref_copy_in(pool, test->quads));
    ref_rows default_names = test->union_graph ? names : ref_single(pool, (ref_row){0});
    if (ref_length(&test->from) + ref_length(&test->from_named) > 0) {
        names = terms_as_rows(pool, &test->from_named);
        default_names = terms_as_rows(pool, &test->from);
    }
    const named_graphs named = graphs_named(test, names);
    const scope top = {.pool = pool, .named = &named, .graph = graph_of(test, default_names)};
    const ref_answer answer = evaluate_select(&top, test->bound, test->select);
    if (test->ask && answer.count > 0)
        return (ref_answer){ref_single(pool, (ref_row){0}), 1, true};
    return answer;
}
