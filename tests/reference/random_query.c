#include "tests/reference/random_query.h"

#include "tests/reference/random_path.h"

enum { COMMON_VARIABLES = 3, NAMED_GRAPHS = 3 };

typedef uint32_t variable_set; /* a bit for each */

typedef struct {
    ref_random *random;
    uint32_t depth;
    bool graphs;
} recipe;

static ref_node *any_group(recipe how, variable_set *in_scope);

static ref_node *node_of(ref_random *random, ref_op op)
{
    return ref_new(random->pool, (ref_node){.op = op, .modifiers.limit = REF_NO_LIMIT});
}

/* ---- Variables ----------------------------------------------------------------------------- */

static ref_term any_variable(ref_random *random)
{
    return ref_make(REF_VARIABLE,
                    ref_below(random, ref_chance(random, 75) ? COMMON_VARIABLES : REF_WIDTH));
}

static variable_set variables_among(const ref_row *terms)
{
    variable_set set = 0;
    for (size_t i = 0; i < REF_WIDTH; i++)
        if (ref_is_variable(terms->at[i]))
            set |= 1U << ref_number(terms->at[i]);
    return set;
}

/* REF_NONE if a few tries find none. */
static ref_term variable_outside(ref_random *random, variable_set taken)
{
    for (int tries = 0; tries < 20; tries++) {
        const ref_term variable = any_variable(random);
        if (!(taken >> ref_number(variable) & 1))
            return variable;
    }
    return REF_NONE;
}

static ref_row different_variables(ref_random *random, uint32_t count)
{
    ref_row variables = {0};
    for (uint32_t i = 0; i < count; i++) {
        const ref_term variable = variable_outside(random, variables_among(&variables));
        variables.at[ref_length(&variables)] = variable;
    }
    return variables;
}

static ref_term variable_or_constant(ref_random *random, uint32_t variable_percent)
{
    return ref_chance(random, variable_percent) ? any_variable(random)
                                                : ref_random_constant(random);
}

/* ---- Expressions --------------------------------------------------------------------------- */

static ref_node *operand(ref_random *random, uint32_t variable_percent)
{
    ref_node *const node = node_of(random, REF_TERM);
    node->terms.at[0] = variable_or_constant(random, variable_percent);
    return node;
}

static ref_node *any_exists(recipe how)
{
    variable_set unseen = 0;
    ref_node *const node =
        node_of(how.random, ref_chance(how.random, 50) ? REF_EXISTS : REF_NOT_EXISTS);
    node->first = any_group(how, &unseen);
    return node;
}

static ref_node *any_expression(recipe how)
{
    static const ref_op operators[] = {
        REF_BOUND,     REF_BOUND,     REF_IS_IRI, REF_IS_LITERAL, REF_NOT,       REF_NOT,
        REF_AND,       REF_OR,        REF_OR,     REF_SAME_TERM,  REF_SAME_TERM, REF_EQUAL,
        REF_NOT_EQUAL, REF_NOT_EQUAL, REF_LESS,   REF_ADD,        REF_COALESCE};
    ref_random *const random = how.random;
    if (how.depth > 0 && ref_chance(random, 30))
        return any_exists(how);
    ref_node *const node =
        node_of(random, operators[ref_below(random, sizeof operators / sizeof *operators)]);
    if (node->op == REF_BOUND) {
        node->terms.at[0] = any_variable(random);
        return node;
    }
    const bool logical = node->op >= REF_NOT && node->op <= REF_OR;
    node->first = logical ? any_expression(how) : operand(random, 95);
    if (node->op > REF_NOT)
        node->second = logical ? any_expression(how) : operand(random, 50);
    return node;
}

/* ---- Elements ------------------------------------------------------------------------------ */

static ref_node *any_triple(ref_random *random)
{
    ref_node *const triple = node_of(random, REF_TRIPLE);
    const ref_row variables = different_variables(random, 3);
    for (size_t place = SUBJECT; place <= OBJECT; place++)
        triple->terms.at[place] = variables.at[place] != REF_NONE && ref_chance(random, 85)
                                      ? variables.at[place]
                                      : variable_or_constant(random, 30);
    if (ref_chance(random, 35)) {
        const bool axes = ref_chance(random, 40);
        triple->first = ref_random_path(random, 1 + ref_below(random, 2), axes);
        triple->terms.at[PREDICATE] = REF_NONE;
    } else if (!ref_is_variable(triple->terms.at[PREDICATE]) || ref_chance(random, 75)) {
        triple->terms.at[PREDICATE] = ref_random_predicate(random);
    }
    return triple;
}

static ref_node *values_for(ref_random *random, ref_row variables, uint32_t rows)
{
    ref_node *const values = node_of(random, REF_VALUES);
    values->terms = variables;
    values->values.pool = random->pool;
    for (uint32_t row = 0; row < rows; row++) {
        ref_row solution = {0};
        for (size_t i = 0; i < ref_length(&variables); i++)
            if (ref_below(random, rows + 3) > 0)
                solution.at[ref_number(variables.at[i])] = ref_random_constant(random);
        ref_add(&values->values, solution);
    }
    return values;
}

static ref_node *any_values(ref_random *random)
{
    const ref_row variables = different_variables(random, 1 + ref_below(random, 2));
    return values_for(random, variables, ref_chance(random, 3) ? 0 : 1 + ref_below(random, 5));
}

static void add_count(ref_random *random, ref_node *select, variable_set in_scope)
{
    ref_modifiers *const modifiers = &select->modifiers;
    select->terms = different_variables(random, ref_below(random, 3));
    modifiers->count_as = variable_outside(random, in_scope | variables_among(&select->terms));
    modifiers->counted = ref_chance(random, 50) ? any_variable(random) : REF_NONE;
    modifiers->count_distinct = ref_chance(random, 30);
}

/* Mostly by all the columns, so that a limit has one right answer. */
static void add_order(ref_random *random, ref_node *select)
{
    ref_modifiers *const modifiers = &select->modifiers;
    ref_row keys = select->terms;
    keys.at[ref_length(&keys)] = modifiers->count_as;
    if (modifiers->count_as == REF_NONE && (ref_length(&keys) == 0 || ref_chance(random, 25)))
        keys = different_variables(random, 4);
    const size_t count = ref_length(&keys);
    const size_t shift = ref_below(random, REF_WIDTH);
    for (size_t i = 0; i < count; i++)
        modifiers->order.at[i] = keys.at[(i + shift) % count];
    modifiers->descending = ref_below(random, 1U << REF_WIDTH);
}

static void add_slice(ref_random *random, ref_modifiers *modifiers)
{
    if (ref_chance(random, 40))
        modifiers->offset = ref_below(random, 3);
    if (ref_chance(random, 80))
        modifiers->limit = ref_below(random, ref_chance(random, 80) ? 6 : 3000);
}

static ref_node *any_select(recipe how, variable_set inside, variable_set *in_scope)
{
    ref_random *const random = how.random;
    ref_node *const select = node_of(random, REF_SELECT);
    select->first = any_group(how, &inside);
    if (ref_chance(random, 20))
        add_count(random, select, inside);
    else if (ref_chance(random, 50))
        select->terms = different_variables(random, 1 + ref_below(random, 3));
    if (select->modifiers.count_as == REF_NONE && ref_chance(random, 8)) {
        select->second = any_values(random);
        inside |= variables_among(&select->second->terms);
    }
    select->modifiers.distinct = ref_chance(random, 30);
    if (ref_chance(random, 30))
        add_order(random, select);
    if (ref_chance(random, ref_length(&select->modifiers.order) > 0 ? 70 : 5))
        add_slice(random, &select->modifiers);
    const variable_set columns =
        variables_among(&select->terms) | variables_among(&(ref_row){{select->modifiers.count_as}});
    *in_scope |= columns ? columns : inside;
    return select;
}

/* The names are IRIs that triples use too. The last one names no graph. */
static ref_term any_graph_name(ref_random *random)
{
    return ref_make(REF_IRI, ref_below(random, NAMED_GRAPHS + ref_chance(random, 20)));
}

static ref_node *any_compound(recipe how, variable_set *in_scope)
{
    static const ref_op kinds[] = {REF_GROUP,    REF_UNION, REF_UNION,  REF_OPTIONAL, REF_OPTIONAL,
                                   REF_OPTIONAL, REF_MINUS, REF_SELECT, REF_SELECT};
    ref_random *const random = how.random;
    ref_op op = kinds[ref_below(random, sizeof kinds / sizeof *kinds)];
    if (how.graphs && ref_chance(random, 35))
        op = REF_GRAPH;
    if (op == REF_SELECT)
        return any_select(how, 0, in_scope);
    ref_node *const element = node_of(random, op);
    variable_set inside[2] = {0};
    element->first = any_group(how, &inside[0]);
    if (op == REF_UNION)
        element->second = any_group(how, &inside[1]);
    if (op == REF_GRAPH)
        element->terms.at[0] =
            ref_chance(random, 70) ? any_variable(random) : any_graph_name(random);
    if (op != REF_MINUS)
        *in_scope |= inside[0] | inside[1] | variables_among(&element->terms);
    return element;
}

static ref_node *any_element(recipe how, bool is_first, variable_set *in_scope)
{
    ref_random *const random = how.random;
    if (how.depth > 0 && ref_chance(random, is_first ? 20 : 50))
        return any_compound(how, in_scope);
    const ref_term fresh = variable_outside(random, *in_scope);
    ref_node *element = NULL;
    if (ref_chance(random, is_first ? 75 : 35)) {
        element = any_triple(random);
    } else if (ref_chance(random, 25)) {
        element = any_values(random);
    } else if (fresh != REF_NONE && ref_chance(random, 40)) {
        element = node_of(random, REF_BIND);
        element->terms.at[0] = fresh;
        element->first = ref_chance(random, 50) ? operand(random, 70) : any_expression(how);
    } else {
        element = node_of(random, REF_FILTER);
        element->first = any_expression(how);
    }
    *in_scope |= variables_among(&element->terms);
    return element;
}

static ref_node *any_group(recipe how, variable_set *in_scope)
{
    ref_node *group = NULL;
    ref_node **end = &group;
    how.depth--;
    const uint32_t count = ref_chance(how.random, 2) ? 0 : 1 + ref_below(how.random, 2 + how.depth);
    for (uint32_t i = 0; i < count; i++, end = &(*end)->next)
        *end = any_element(how, i == 0, in_scope);
    return group;
}

/* ---- Whole queries ------------------------------------------------------------------------- */

static void add_dataset(ref_random *random, ref_case *test)
{
    const size_t count = test->quads.count;
    for (size_t i = 0; i < count; i++)
        for (uint32_t graph = 0; graph < NAMED_GRAPHS; graph++)
            if (ref_chance(random, 50)) {
                ref_row quad = test->quads.items[i];
                quad.at[GRAPH] = ref_make(REF_IRI, graph);
                ref_add(&test->quads, quad);
            }
    for (size_t i = 0; i < count; i++)
        if (ref_chance(random, 30))
            test->quads.items[i].at[GRAPH] = ref_make(REF_IRI, ref_below(random, NAMED_GRAPHS));
    test->union_graph = ref_chance(random, 20);
    if (test->union_graph || ref_chance(random, 70))
        return;
    for (uint32_t i = ref_below(random, 4); i > 0; i--)
        test->from.at[i - 1] = any_graph_name(random);
    for (uint32_t i = ref_below(random, 4); i > 0; i--)
        test->from_named.at[i - 1] = any_graph_name(random);
}

void ref_random_query(ref_random *random, uint32_t depth, bool graphs, ref_case *test)
{
    variable_set bound = 0;
    variable_set selected = 0;
    if (graphs)
        add_dataset(random, test);
    if (ref_chance(random, 10)) {
        test->bound.at[0] = ref_random_term(random);
        bound = 1;
    }
    test->select = any_select((recipe){random, depth, graphs}, bound, &selected);
    test->ask = ref_chance(random, 5);
    if (test->ask) {
        test->select->terms = (ref_row){0};
        test->select->modifiers = (ref_modifiers){.limit = REF_NO_LIMIT};
    }
}

/* ---- Single patterns ----------------------------------------------------------------------- */

static void insert_anywhere(ref_random *random, ref_node **group, ref_node *element)
{
    while (*group && ref_chance(random, 50))
        group = &(*group)->next;
    element->next = *group;
    *group = element;
}

static ref_node *triple_that_binds(ref_random *random, ref_term variable)
{
    ref_node *const triple = node_of(random, REF_TRIPLE);
    const ref_term other = ref_make(REF_VARIABLE, COMMON_VARIABLES + ref_number(variable) % 2);
    const ref_term predicate = ref_random_predicate(random);
    if (ref_chance(random, 15))
        triple->terms = (ref_row){{ref_random_constant(random), variable, other}};
    else if (ref_chance(random, 50))
        triple->terms = (ref_row){{variable, predicate, other}};
    else
        triple->terms = (ref_row){{other, predicate, variable}};
    return triple;
}

static ref_term settle(ref_random *random, ref_term variable, bool is_predicate, ref_case *test)
{
    ref_node **const group = &test->select->first;
    switch (ref_below(random, 10)) {
    case 0:
    case 1:
        return is_predicate ? ref_random_predicate(random) : ref_random_constant(random);
    case 2:
        insert_anywhere(
            random, group,
            values_for(random, (ref_row){{variable}}, 1 + ref_below(random, random->individuals)));
        return variable;
    case 3:
        insert_anywhere(random, group, triple_that_binds(random, variable));
        return variable;
    case 4:
        test->bound.at[ref_number(variable)] = is_predicate && ref_chance(random, 80)
                                                   ? ref_random_predicate(random)
                                                   : ref_random_term(random);
        return variable;
    default:
        return variable;
    }
}

void ref_random_pattern_query(ref_random *random, ref_node *path, ref_case *test)
{
    static const size_t places[] = {SUBJECT, OBJECT, PREDICATE};
    ref_node *const triple = node_of(random, REF_TRIPLE);
    triple->first = path;
    test->select = node_of(random, REF_SELECT);
    test->select->first = triple;
    for (uint32_t i = 0; i < (path ? 2 : 3); i++) {
        const bool repeats = i > 0 && ref_chance(random, 15);
        const ref_term earlier =
            repeats ? triple->terms.at[places[ref_below(random, i)]] : REF_NONE;
        triple->terms.at[places[i]] =
            repeats && !ref_is_literal(earlier)
                ? earlier
                : settle(random, ref_make(REF_VARIABLE, i), places[i] == PREDICATE, test);
    }
    test->ask = ref_chance(random, 5);
    if (test->ask || ref_chance(random, 70))
        return;
    if (ref_chance(random, 30))
        add_count(random, test->select, (1U << (REF_WIDTH - 1)) - 1);
    else
        test->select->terms = different_variables(random, ref_below(random, 3));
    test->select->modifiers.distinct = ref_chance(random, 50);
    if (ref_chance(random, 30))
        add_slice(random, &test->select->modifiers);
}
