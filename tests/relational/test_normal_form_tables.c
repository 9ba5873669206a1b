/* Theorem 4 of Calvanese et al.: tables are in normal form exactly if they are in BCNF. */
#include "tests/reference/random_graph.h"
#include "tests/relational/normal.h"

enum { MOST_TABLES = 2, MOST_COLUMNS = 6, MOST_KEYS = 2, MOST_DEPENDENCIES = 5 };

typedef unsigned columns; /* a bit for each */

typedef struct {
    columns left;
    unsigned right;
} dependency;

typedef struct {
    unsigned number, width;
    columns required; /* NOT NULL */
    bool has_primary_key;
    size_t key_count, dependency_count;
    columns keys[MOST_KEYS];
    dependency dependencies[MOST_DEPENDENCIES];
} table;

static columns all_of(const table *t)
{
    return (1U << t->width) - 1;
}

/* ---- The textbook -------------------------------------------------------------------------- */

static columns closure_of(const table *t, columns known)
{
    for (columns before = 0; before != known;) {
        before = known;
        for (size_t i = 0; i < t->key_count; i++)
            known |= (t->keys[i] & ~known) == 0 ? all_of(t) : 0;
        for (size_t i = 0; i < t->dependency_count; i++)
            if ((t->dependencies[i].left & ~known) == 0)
                known |= 1U << t->dependencies[i].right;
    }
    return known;
}

static bool is_in_bcnf(const table *t)
{
    for (columns some = 1; some < all_of(t); some++)
        if (closure_of(t, some) != some && closure_of(t, some) != all_of(t))
            return false;
    return true;
}

/* ---- Random tables ------------------------------------------------------------------------- */

static columns random_columns(uint64_t *seed, const table *t)
{
    columns chosen = 0;
    for (uint32_t count = 1 + random_below(seed, 3); count > 0; count--)
        chosen |= 1U << random_below(seed, t->width);
    return chosen;
}

/* Left sides are often used again, or few tables would be in BCNF for want of a key. */
static table random_table(uint64_t *seed, unsigned number)
{
    table t = {.number = number, .width = 2 + random_below(seed, MOST_COLUMNS - 1)};
    t.required = random_below(seed, all_of(&t) + 1);
    t.key_count = random_below(seed, MOST_KEYS + 1);
    t.has_primary_key = random_below(seed, 2);
    for (size_t i = 0; i < t.key_count; i++)
        t.keys[i] = random_columns(seed, &t);
    t.dependency_count = random_below(seed, MOST_DEPENDENCIES + 1);
    for (size_t i = 0; i < t.dependency_count; i++) {
        const bool is_new = i == 0 || random_below(seed, 2);
        t.dependencies[i].left = is_new ? random_columns(seed, &t) : t.dependencies[i - 1].left;
        t.dependencies[i].right = random_below(seed, t.width);
    }
    return t;
}

static const char *names_of(columns chosen, const char *stem, const char *separator)
{
    const char *list = "";
    for (unsigned i = 0; i < MOST_COLUMNS; i++)
        if (chosen >> i & 1)
            list = joined(list, separator, text("%s%u", stem, i));
    return list;
}

static const char *label_of(const table *t, dependency d)
{
    return text("T%u: %s -> c%u", t->number, names_of(d.left, "c", ", "), d.right);
}

/* ---- As Turtle ----------------------------------------------------------------------------- */

static const char *turtle_of(const table *t)
{
    const char *const name = text(":T%u", t->number);
    const char *const stem = text("%sc", name);
    const char *all = text("%s owl:disjointWith rdfs:Literal .", name);
    for (unsigned i = 0; i < t->width; i++) {
        const char *const column = names_of(1U << i, stem, "");
        all = text("%s %s rdfc:column %s . %s a owl:FunctionalProperty ; rdfs:domain %s ;"
                   "rdfs:range xsd:integer .",
                   all, name, column, column, name);
        if (t->required >> i & 1)
            all = text("%s %s rdfc:Func %s .", all, name, column);
    }
    for (size_t i = 0; i < t->key_count; i++)
        all = text("%s %s %s (%s) .", all, name, t->has_primary_key ? "rdfc:Key" : "owl:hasKey",
                   names_of(t->keys[i], stem, " "));
    for (size_t i = 0; i < t->dependency_count; i++) {
        const dependency d = t->dependencies[i];
        const char *const right = names_of(1U << d.right, stem, "");
        all = text("%s" SOME(BACK("%s")) " rdfc:Id [ rdfs:label '%s' ; rdf:_1 (" BACK("%s")
                       FORK("%s") ") ] .",
                   all, right, label_of(t, d), right, names_of(d.left, stem, " "));
    }
    return all;
}

static nsp_db *open_as_turtle(const table *tables, size_t count)
{
    const char *all = "";
    for (size_t i = 0; i < count; i++)
        all = joined(all, "\n", turtle_of(&tables[i]));
    return open_schema(all);
}

/* ---- Through import ------------------------------------------------------------------------ */

static const char *sql_of(const table *t, const table *first)
{
    const char *parts = "";
    for (unsigned i = 0; i < t->width; i++)
        parts = joined(parts, ", ", text("c%u INT%s", i, t->required >> i & 1 ? " NOT NULL" : ""));
    for (size_t i = 0; i < t->key_count; i++)
        parts = text("%s, %s (%s)", parts, i == 0 && t->has_primary_key ? "PRIMARY KEY" : "UNIQUE",
                     names_of(t->keys[i], "c", ", "));
    if (first->key_count > 0 && (first->keys[0] & ~all_of(t)) == 0) {
        const char *const key = names_of(first->keys[0], "c", ", ");
        parts = text("%s, FOREIGN KEY (%s) REFERENCES T0 (%s)", parts, key, key);
    }
    return text("CREATE TABLE T%u (%s);", t->number, parts);
}

static nsp_db *import_with(const char *database, const char *const *dependencies, size_t count)
{
    nsp_db *db = NULL;
    nsp_options *options = NULL;
    assert_ok(nsp_open_memory(&db));
    assert_ok(nsp_options_new(&options));
    for (size_t i = 0; i < count; i++)
        assert_ok(nsp_options_add_functional_dependency(options, dependencies[i]));
    if (nsp_import(db, database, options) != NSP_OK)
        fail_msg("%s", nsp_error_message(nsp_db_error(db)));
    nsp_options_free(options);
    return db;
}

static nsp_db *open_by_import(const table *tables, size_t count)
{
    const char *statements = "";
    const char *dependencies[MOST_TABLES * MOST_DEPENDENCIES];
    size_t dependency_count = 0;
    for (const table *t = tables; t < tables + count; t++) {
        statements = joined(statements, "\n", sql_of(t, tables));
        for (size_t i = 0; i < t->dependency_count; i++)
            dependencies[dependency_count++] = label_of(t, t->dependencies[i]);
    }
    return import_with(sql_original(statements)->name, dependencies, dependency_count);
}

/* ---- The tests ----------------------------------------------------------------------------- */

/* Just those dependencies are at fault that are not trivial, and whose left side is no key. */
static void assert_blame(const table *t, const char *report)
{
    for (size_t i = 0; i < t->dependency_count; i++) {
        const dependency d = t->dependencies[i];
        const bool is_harmless = closure_of(t, d.left) == all_of(t) || (d.left >> d.right & 1);
        assert_int_equal(strstr(report, label_of(t, d)) == NULL, is_harmless);
    }
}

static void compare_with_bcnf(nsp_db *(*open)(const table *tables, size_t count), size_t rounds)
{
    size_t normal = 0;
    for (uint64_t round = 0; round < rounds; round++) {
        uint64_t seed = ref_first_seed() + round;
        table tables[MOST_TABLES];
        const size_t count = 1 + random_below(&seed, MOST_TABLES);
        bool expected = true;
        for (unsigned i = 0; i < count; i++) {
            tables[i] = random_table(&seed, i);
            expected &= is_in_bcnf(&tables[i]);
        }
        const verdict given = judge(open(tables, count), NSP_FORMAT_TEXT);
        if (given.is_normal != expected)
            fail_msg("in round %zu:\n%s", (size_t)round, given.report);
        for (size_t i = 0; !expected && i < count; i++)
            assert_blame(&tables[i], given.report);
        normal += expected;
        forget_texts();
    }
    assert_in_range(normal, rounds / 5, rounds - rounds / 5);
}

static void written_tables_agree_with_bcnf(void **state)
{
    compare_with_bcnf(open_as_turtle, ref_rounds(2000));
    (void)state;
}

static void imported_tables_agree_with_bcnf(void **state)
{
    compare_with_bcnf(open_by_import, ref_rounds(400));
    (void)state;
}

static void chinook(void **state)
{
    static const char *const dependencies[] = {"Customer: CustomerId, City -> Country",
                                               "Customer: City -> Country"};
    const char *const file = SHARED_DIR "/data/chinook.sqlite";
    if (!shared_has("data/chinook.sqlite"))
        skip();
    assert_true(judge(import_with(file, dependencies, 1), NSP_FORMAT_TEXT).is_normal);
    const verdict given = judge(import_with(file, dependencies, 2), NSP_FORMAT_TEXT);
    assert_false(given.is_normal);
    assert_contains(given.report, dependencies[1]);
    assert_null(strstr(given.report, dependencies[0]));
    (void)state;
}

int main(void)
{
    const struct CMUnitTest tests[] = {sql_test(written_tables_agree_with_bcnf),
                                       sql_test(imported_tables_agree_with_bcnf),
                                       sql_test(chinook)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
