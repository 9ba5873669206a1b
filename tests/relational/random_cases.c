/* Properties of random databases. The theorems are those of Calvanese, Fischl, Pichler, Sallinger
 * and Šimkus, "Capturing Relational Schemas and Functional Dependencies in RDFS".
 *
 * A failure prints its seed and its SQL. The environment is read as by tests/reference/property.h.
 */
#include <inttypes.h>

#include "tests/reference/random_graph.h"
#include "tests/relational/cases.h"
#include "tests/relational/graphs.h"
#include "tests/relational/model.h"

/** It returns which way its case went. Both must be common, or it would show little. */
typedef struct {
    const char *name;
    bool (*holds_for)(model *m);
    uint32_t rounds[2]; /* by dialect */
    const char *yes, *no;
    bool allows_misfits;
} property;

static const property *tried;
static const char *case_in_hand;

static void note(const char *line)
{
    case_in_hand = text("%s%s\n", case_in_hand, line);
}

static sql_db *create(const model *m)
{
    note(model_script(m, true));
    return sql_original(model_script(m, true));
}

static bool has_links(const model *m)
{
    for (const model_table *table = m->tables; table < m->tables + m->table_count; table++)
        for (uint32_t r = 0; r < table->row_count; r++)
            for (uint32_t f = 0; f < table->reference_count; f++)
                if (parent_of(m, &table->rows[r], &table->references[f]) >= 0)
                    return true;
    return false;
}

/* W3C would give the keys 1 and '1' one IRI, so there the round trip alone is the judge. */
static bool has_misfit_in_primary_key(const model *m)
{
    for (const model_table *table = m->tables; table < m->tables + m->table_count; table++)
        for (uint32_t r = 0; table->has_primary_key && r < table->row_count; r++)
            for (uint32_t i = 0; i < table->keys[0].count; i++) {
                const sample_value *const cell = table->rows[r].cells[table->keys[0].at[i]];
                if (cell && cell->is_misfit)
                    return true;
            }
    return false;
}

static bool is_mapped_directly_and_comes_back(model *m)
{
    sql_db *const db = create(m);
    if (!has_misfit_in_primary_key(m))
        assert_maps_to(db, direct_mapping(m));
    assert_round_trip(db);
    return has_links(m);
}

/* ---- Theorem 1, from the side of the graph ------------------------------------------------- */

/* Rows that shared a primary key would be one node, so those cells stay. */
static void change_some_cells(model *m)
{
    for (int tries = 0; tries < 15; tries++) {
        model_table *const table = &m->tables[random_below(&m->seed, m->table_count)];
        const uint32_t row = random_below(&m->seed, MOST_ROWS);
        const uint32_t column = random_below(&m->seed, table->column_count);
        if (!table->has_primary_key || !list_has(table->keys[0], column))
            table->rows[row].cells[column] = random_cell(m, &table->columns[column]);
    }
}

static bool accepts(sql_db *db, const char *script)
{
    return !sql_refusal(db, script) &&
           (tested != SQLITE || sql_query(db, "PRAGMA foreign_key_check").rows == 0);
}

/* The graph's rows are written here, and have never been in a database. */
static bool is_legal_as_a_graph_just_if_as_tables(model *m)
{
    change_some_cells(m);
    note(model_script(m, true));
    nsp_db *const graph = import_graph(sql_original(model_script(m, false)), NULL);
    load_turtle(graph, text("@base <" BASE "> . %s", direct_mapping(m)));
    sql_db *const db = sql_empty(tested, ORIGINAL);
    const bool is_legal = accepts(db, model_script(m, true));
    const char *const violation = violation_in(graph, PLAIN);
    if (is_legal == (violation != NULL))
        fail_msg("the check says: %s", violation ? violation : "nothing");
    if (is_legal) {
        sql_db *const copy = export_graph(graph, tested);
        assert_same_lines(schema_of(db), schema_of(copy));
        assert_maps_to(copy, direct_mapping(m));
    } else {
        const sql_db *const copy = sql_empty(tested, COPY);
        assert_int_equal(nsp_export(graph, copy->name, NULL, NULL, NULL), NSP_ERR_REFUSED);
    }
    nsp_close(graph);
    return is_legal;
}

/* ---- Theorem 3 ----------------------------------------------------------------------------- */

static const char *compared(const model_table *table, column_list columns, const char *relation,
                            const char *connective)
{
    const char *condition = "";
    for (uint32_t i = 0; i < columns.count; i++) {
        const char *const name = quoted_name(table->columns[columns.at[i]].name);
        condition = joined(condition, connective, text("x.%s %s y.%s", name, relation, name));
    }
    return condition;
}

static bool has_a_dependency_just_if_its_constraint_holds(model *m)
{
    sql_db *const db = create(m);
    const model_table *table = m->tables;
    for (const model_table *other = table; other < m->tables + m->table_count; other++)
        table = other->column_count > table->column_count ? other : table;
    const column_list left = random_columns(m, table, 2), right = random_columns(m, table, 3);
    const char *const name = quoted_name(table->name);
    const char *const dependency =
        text("%s: %s -> %s", name, names_of(table, left), names_of(table, right));
    note(dependency);

    const char *const counterexamples =
        text("SELECT 1 FROM %s AS x, %s AS y WHERE %s AND (%s)", name, name,
             compared(table, left, "=", " AND "), compared(table, right, "<>", " OR "));
    const bool holds = sql_query(db, counterexamples).rows == 0;
    nsp_db *const graph = import_graph(db, dependency);
    const char *const violation = violation_in(graph, random_below(&m->seed, 2) ? RDFS : PLAIN);
    if (holds == (violation != NULL))
        fail_msg("the check says: %s", violation ? violation : "nothing");
    nsp_close(graph);
    return holds;
}

/* ---- Rounds -------------------------------------------------------------------------------- */

static void try_property(void **state)
{
    const uint64_t rounds = ref_rounds(tried->rounds[tested]);
    uint64_t yes = 0;
    (void)state;
    for (uint64_t seed = ref_first_seed(); seed < ref_first_seed() + rounds; seed++) {
        forget_texts();
        case_in_hand = text("NSPARQL_TEST_SEED=%" PRIu64 "\n", seed);
        model m = random_model(seed, tested == SQLITE && tried->allows_misfits && seed % 2);
        yes += tried->holds_for(&m);
    }
    case_in_hand = NULL;
    printf("%" PRIu64 " %s, %" PRIu64 " %s\n", yes, tried->yes, rounds - yes, tried->no);
    assert_in_range(yes, rounds / 10, rounds - rounds / 10);
}

static int show_failed_case(void **state)
{
    if (case_in_hand)
        printf("%s", case_in_hand);
    return sql_teardown(state);
}

int run_random_cases(void)
{
    static const property properties[] = {
        {"a database is mapped directly, and comes back",
         is_mapped_directly_and_comes_back,
         {200, 24},
         "with links",
         "without",
         true},
        {"rows are legal as a graph just if as tables",
         is_legal_as_a_graph_just_if_as_tables,
         {150, 16},
         "legal",
         "not",
         false},
        {"a dependency holds just if its constraint does",
         has_a_dependency_just_if_its_constraint_holds,
         {300, 20},
         "hold",
         "do not",
         true},
    };
    int failed = 0;
    for (tried = properties; tried < properties + NSP_COUNT_OF(properties); tried++) {
        const struct CMUnitTest test[] = {
            {tried->name, try_property, scratch_setup, show_failed_case, NULL}};
        failed += cmocka_run_group_tests(test, NULL, NULL);
    }
    return failed;
}
