/* Random paths and expressions, written with every parenthesis, keep their shape in print. */
#include "tests/parser/shape.h"

enum { ROUNDS = 5000, DEEPEST = 5 };

/* A form has a ~ for each operand. Those without one come first. */
typedef struct {
    const char *const *forms;
    uint32_t leaf_count, count;
    const char *before, *after; /* the query around it */
    nsp_buffer (*shape)(const nsp_tree *tree);
    void (*print)(nsp_buffer *out, const nsp_tree *tree);
} language;

static void generate(nsp_buffer *out, const language *of, uint64_t *seed, uint32_t depth)
{
    const char *const form = of->forms[random_below(seed, depth > 0 ? of->count : of->leaf_count)];
    nsp_buffer_add_byte(out, '(');
    for (const char *at = form; *at; at++) {
        if (*at == '~')
            generate(out, of, seed, depth - 1);
        else
            nsp_buffer_add_byte(out, *at);
    }
    nsp_buffer_add_byte(out, ')');
}

static void round_trips(nsp_task *task, const language *of, uint64_t seed)
{
    nsp_buffer text = {.heap = task->heap};
    for (size_t round = 0; round < ROUNDS; round++) {
        generate(&text, of, &seed, DEEPEST);
        nsp_tree written = tree_around(task, of->before, nsp_buffer_text(&text).bytes, of->after);
        nsp_buffer_clear(&text);
        of->print(&text, &written);
        nsp_tree printed = tree_around(task, of->before, nsp_buffer_text(&text).bytes, of->after);
        nsp_buffer_clear(&text);

        nsp_buffer expected = of->shape(&written);
        nsp_buffer found = of->shape(&printed);
        assert_printed(&found, nsp_buffer_text(&expected).bytes);
        nsp_buffer_free(&expected);
        nsp_tree_free(&written);
        nsp_tree_free(&printed);
    }
    nsp_buffer_free(&text);
}

static void print_verb(nsp_buffer *out, const nsp_tree *tree)
{
    const nsp_triple_pattern *const triple = tree->select.where.parts[0].triple;
    if (triple->path)
        nsp_print_path(out, tree, triple->path, print_term);
    else
        print_term(out, &triple->predicate.term, &tree->prefixes);
}

static void paths(void **state)
{
    static const char *const forms[] = {
        ":p",  "next",     "node-1", "self::q", "edge-1::-1", "edge::'a'@en",
        "!()", "!(:p|^a)", "~/~",    "~/~/~",   "~|~",        "~|~|~",
        "^~",  "~*",       "~+",     "~?",      "self::[~]",  "next-1::[~]"};
    const language of = {forms,   8,          NSP_COUNT_OF(forms), "ASK { ?s ",
                         " ?o }", verb_shape, print_verb};
    round_trips(*state, &of, 1);
}

static void print_condition(nsp_buffer *out, const nsp_tree *tree)
{
    nsp_print_expr(out, tree, &tree->select.having[0], print_term);
}

static void expressions(void **state)
{
    static const char *const forms[] = {
        "?a",      "1",    "-1",  "+1",    "<y:a>",   "COUNT(*)",    "EXISTS {}",    "~||~",
        "~||~||~", "~&&~", "~=~", "~ < ~", "~ >= ~",  "~+~",         "~-~",          "~*~",
        "~/~",     "!~",   "-~",  "+~",    "~ IN ()", "~ IN (~, ~)", "~ NOT IN (~)", "STR(~)",
        ":f(~, ~)"};
    const language of = {
        forms, 7, NSP_COUNT_OF(forms), "ASK {} HAVING (", ")", condition_shape, print_condition};
    round_trips(*state, &of, 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {task_test(paths), task_test(expressions)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
