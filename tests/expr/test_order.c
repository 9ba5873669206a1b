/* ORDER BY's order, by comparing and by ranking. */
#include "tests/expr/calculating.h"

enum { TERMS = 400 };

static int compare(desk *self, nsp_id a, nsp_id b)
{
    int order = 0;
    assert_ok(nsp_calculator_compare(self->calculator, a, b, &order));
    return (order > 0) - (order < 0);
}

static void terms_sort_as_documented(void **state)
{
    static const char *const ascending[] = {ERROR,
                                            "BNODE()",
                                            ":a",
                                            ":b",
                                            "'NaN'^^xsd:double",
                                            "'-INF'^^xsd:float",
                                            "-10",
                                            "-9.5e0",
                                            "0.1",
                                            "'0.1'^^xsd:float",
                                            "9007199254740992e0",
                                            "9007199254740993",
                                            "'INF'^^xsd:double",
                                            "false",
                                            "'1'^^xsd:boolean",
                                            "'2000-01-01T01:00:00+02:00'^^xsd:dateTime",
                                            "'2000-01-01'^^xsd:date",
                                            "'2000-01-01T00:00:00.5'^^xsd:dateTime",
                                            "''",
                                            "'B'",
                                            "'a'",
                                            "'a'@de",
                                            "'a'@en",
                                            "'b'",
                                            "'a'^^:type",
                                            "'a'^^xsd:integer",
                                            NULL};
    desk self;
    desk_open(&self, *state, ascending);
    assert_ok(desk_start(&self));
    nsp_id previous = NSP_NO_ID;
    for (size_t i = 1; ascending[i]; i++) {
        nsp_id id = NSP_NO_ID;
        assert_ok(desk_evaluate(&self, desk_expr(&self, i), 1, &id));
        if (compare(&self, previous, id) >= 0)
            fail_msg("%s should come before %s", ascending[i - 1], ascending[i]);
        previous = id;
    }
    desk_close(&self);
}

#define PICK(seed, array) (array)[random_below(seed, NSP_COUNT_OF(array))]

/* Many of these are equal or nearly so, or share a long start. */
static nsp_term random_term(uint64_t *seed, char text[128])
{
    static const char *const numbers[] = {"0",
                                          "-0",
                                          "1",
                                          "01",
                                          "1.0",
                                          "0.1",
                                          "0.10000000000000000001",
                                          "0.100000001490116119384765625",
                                          "0.10000000149011612",
                                          "16777216",
                                          "16777217",
                                          "9007199254740992",
                                          "9007199254740993",
                                          "-9007199254740993",
                                          "100000000000000000000000",
                                          "99999999999999991611392",
                                          "1e23",
                                          "1e39",
                                          "1e-320",
                                          "NaN",
                                          "INF",
                                          "-INF"};
    static const char *const types[] = {NSP_XSD "integer", NSP_XSD "decimal", NSP_XSD "float",
                                        NSP_XSD "double",  NSP_XSD "boolean", ""};
    static const char *const times[] = {"", "T00:00:00", "T24:00:00", "T00:00:00.5", "T12:00:00"};
    static const char *const zones[] = {"", "Z", "+12:00", "-12:00"};
    static const char *const words[] = {"", "a", "b", "é", "aaaaaaaaaa"};
    const uint32_t choice = random_below(seed, 8);
    if (choice < 3) {
        const char *const number = PICK(seed, numbers);
        return literal(number, PICK(seed, types));
    }
    if (choice == 3) {
        const char *const time = PICK(seed, times);
        const uint32_t day = 1 + random_below(seed, 2);
        (void)sprintf(text, "1970-01-0%u%s%s", day, time, PICK(seed, zones));
        return literal(text, *time ? NSP_XSD "dateTime" : NSP_XSD "date");
    }
    for (int i = 0, length = sprintf(text, "%s", choice == 4 ? "http://e/" : "x"); i < 3; i++)
        length += sprintf(text + length, "%s", PICK(seed, words));
    if (choice < 6)
        return resource(choice == 4 ? NSP_IRI : NSP_BLANK, text);
    nsp_term string = literal(text, "");
    string.language = choice == 6 ? NSP_TEXT("en") : NSP_TEXT("");
    return string;
}

/* Half of the terms are stored, and the first is unbound. */
static void open_with_terms(desk *self, nsp_task *task, uint64_t seed, nsp_id ids[TERMS])
{
    DESK_OPEN(self, task, "?a < ?b");
    ids[0] = NSP_NO_ID;
    for (size_t i = 1; i < TERMS; i++) {
        char text[128];
        const nsp_term term = random_term(&seed, text);
        if (i < TERMS / 2)
            ids[i] = desk_store(self, term);
        else
            assert_ok(nsp_terms_intern(&self->terms, &term, &ids[i]));
    }
    assert_ok(desk_start(self));
}

/* Numbers are totally ordered, so a comparison that always agrees with them is a total preorder. */
static void ranks_agree_with_comparisons(void **state)
{
    for (uint64_t seed = 0; seed < 6; seed++) {
        desk self;
        nsp_id ids[TERMS];
        nsp_id ranks[TERMS];
        open_with_terms(&self, *state, seed, ids);
        const size_t count = seed < 4 ? TERMS : 5 * seed;
        memcpy(ranks, ids, sizeof ranks);
        assert_ok(nsp_calculator_rank(self.calculator, ranks, count));
        for (size_t a = 0; a < count; a++)
            for (size_t b = 0; b < count; b++)
                assert_int_equal(compare(&self, ids[a], ids[b]),
                                 (ranks[a] > ranks[b]) - (ranks[a] < ranks[b]));
        desk_close(&self);
    }
}

/* Enough terms with long starts in common for ranking to split them again and again. */
static void many_terms_are_ranked_in_order(void **state)
{
    enum { MANY = 20000 };
    static const char *const segments[] = {"", "a/", "the/longer/one/", "the/longer/two/"};
    static nsp_id ids[MANY];
    static nsp_id ranks[MANY];
    static nsp_id by_rank[MANY];
    desk self;
    DESK_OPEN(&self, *state, "1");
    uint64_t seed = 9;
    for (size_t i = 0; i < MANY; i++) {
        char text[256];
        int length = sprintf(text, "%s", i % 2 ? "http://e/" : "-0.10000000000000000000");
        for (int left = i % 2 ? 8 : 0; left > 0; left--)
            length += sprintf(text + length, "%s", PICK(&seed, segments));
        (void)sprintf(text + length * (i % 4 != 0), "%u", random_below(&seed, 3000));
        ranks[i] = ids[i] =
            desk_store(&self, i % 2 ? resource(NSP_IRI, text) : literal(text, NSP_XSD "decimal"));
    }
    assert_ok(desk_start(&self));
    assert_ok(nsp_calculator_rank(self.calculator, ranks, MANY));
    for (size_t i = 0; i < MANY; i++)
        by_rank[ranks[i]] = ids[i];
    for (size_t i = 0; i < MANY; i++) {
        assert_int_equal(compare(&self, by_rank[ranks[i]], ids[i]), 0);
        if (ranks[i] > 0)
            assert_int_equal(compare(&self, by_rank[ranks[i] - 1], ids[i]), -1);
    }
    desk_close(&self);
}

static void the_order_extends_less_than(void **state)
{
    desk self;
    nsp_id ids[TERMS];
    nsp_id repeated[TERMS];
    open_with_terms(&self, *state, 7, ids);
    desk_bind(&self, "a", repeated);
    desk_bind(&self, "b", ids);
    nsp_program *less = NULL;
    assert_ok(nsp_program_new(self.calculator, desk_expr(&self, 0), &less));
    size_t pairs = 0;
    for (size_t a = 0; a < TERMS; a++) {
        uint32_t rows[TERMS];
        size_t count = 0;
        for (size_t b = 0; b < TERMS; b++)
            repeated[b] = ids[a];
        assert_ok(nsp_program_filter(less, &(nsp_batch){TERMS, self.columns}, rows, &count));
        for (size_t i = 0; i < count; i++)
            assert_int_equal(compare(&self, ids[a], ids[rows[i]]), -1);
        pairs += count;
    }
    assert_true(pairs > TERMS);
    desk_close(&self);
}

static void ranking_survives_a_lack_of_memory(void **state)
{
    nsp_task *const task = *state;
    for (size_t failing = 1, left = 0; left == 0; failing++) {
        desk self;
        nsp_id ids[TERMS];
        open_with_terms(&self, task, 8, ids);
        task->heap->fail_after = failing;
        const nsp_status status = nsp_calculator_rank(self.calculator, ids, TERMS);
        left = atomic_exchange(&task->heap->fail_after, 0);
        assert_int_equal(status, left > 0 ? NSP_OK : NSP_ERR_NO_MEMORY);
        desk_close(&self);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        task_test(terms_sort_as_documented),          task_test(ranks_agree_with_comparisons),
        task_test(many_terms_are_ranked_in_order),    task_test(the_order_extends_less_than),
        task_test(ranking_survives_a_lack_of_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
