/* Random TBoxes: the verdict is that of a naive Algorithm 1, and the local constraints that are
 * printed hold on just the graphs on which the stated ones do. */
#include <stdlib.h>

#include "tests/reference/random_graph.h"
#include "tests/relational/naive_tbox.h"
#include "tests/relational/normal.h"

enum { GRAPHS = 64, GRAPH_NODES = 5 };

/* ---- Random TBoxes ------------------------------------------------------------------------- */

static naive_id random_id(uint64_t *seed, bool is_local)
{
    naive_id id = {.count = (is_local ? 2 : 3) + (random_below(seed, 3) == 0)};
    for (unsigned at = 0; at < id.count; at++) {
        id.places[at].parent = is_local || at < 2 ? 0 : at == 2 ? 1 : random_below(seed, at);
        id.places[at].role = random_below(seed, ROLES);
        id.places[at].tests = random_below(seed, 4) == 0 ? 1U << random_below(seed, CONCEPTS) : 0;
    }
    return id;
}

/* Chance alone seldom gives what makes an id normal: a key and a functional role, as in a table. */
static void add_dependency(uint64_t *seed, naive_tbox *tbox)
{
    const naive_id dependency = tbox->ids[tbox->id_count++] = random_id(seed, false);
    const unsigned right = dependency.places[1].role;
    tbox->ids[tbox->id_count++] = (naive_id){2, {{0}, {.role = right}}};
    tbox->ids[tbox->id_count++] =
        (naive_id){3, {{0}, {.role = right ^ 1}, {.role = dependency.places[2].role}}};
}

static naive_axiom random_axiom(uint64_t *seed)
{
    const uint32_t kind = random_below(seed, 10);
    const unsigned concepts[] = {random_below(seed, CONCEPTS), random_below(seed, CONCEPTS)};
    const unsigned roles[] = {random_below(seed, ROLES), random_below(seed, ROLES)};
    if (kind < 4)
        return (naive_axiom){SUBCLASS, concepts[0], ROLES + random_below(seed, CLASSES)};
    if (kind == 4)
        return (naive_axiom){DISJOINT_CONCEPTS, concepts[0], concepts[1]};
    return (naive_axiom){kind == 5 ? DISJOINT_ROLES : SUBROLE, roles[0], roles[1]};
}

static naive_tbox random_tbox(uint64_t *seed)
{
    naive_tbox tbox = {.axiom_count = random_below(seed, MOST_AXIOMS + 1)};
    for (size_t i = 0; i < tbox.axiom_count; i++)
        tbox.axioms[i] = random_axiom(seed);
    if (random_below(seed, 3) > 0)
        add_dependency(seed, &tbox);
    else
        tbox.ids[tbox.id_count++] = random_id(seed, false);
    for (uint32_t more = random_below(seed, 4); more > 0; more--)
        tbox.ids[tbox.id_count++] = random_id(seed, random_below(seed, 4) > 0);
    return tbox;
}

/* ---- As Turtle ----------------------------------------------------------------------------- */

static const char *role_text(unsigned role)
{
    return text(role % 2 ? BACK(":p%u") : ":p%u", role / 2);
}

static const char *concept_text(unsigned what)
{
    return what < ROLES ? text(SOME("%s"), role_text(what)) : text(":C%u", what);
}

static const char *steps_after(const naive_id *id, size_t at)
{
    const unsigned tests = id->places[at].tests;
    const char *branches = "";
    for (size_t child = at + 1; child < id->count; child++)
        if (id->places[child].parent == at)
            branches = text("%s (%s %s)", branches, role_text(id->places[child].role),
                            steps_after(id, child));
    return text("%s %s",
                tests ? text(TEST("%s"), concept_text((unsigned)__builtin_ctz(tests))) : "",
                *branches ? text(FORK("%s"), branches) : "");
}

static const char *ids_text(const naive_tbox *tbox)
{
    const char *all = "";
    for (const naive_id *id = tbox->ids; id < tbox->ids + tbox->id_count; id++)
        all = text("%s%s rdfc:Id ((%s)) .\n", all, concept_text(id->places[1].role),
                   steps_after(id, 0));
    return all;
}

static const char *axioms_text(const naive_tbox *tbox)
{
    static const char *const properties[] = {"rdfs:subClassOf", "rdfs:subPropertyOf",
                                             "owl:disjointWith", "owl:propertyDisjointWith"};
    const char *all = "";
    for (const naive_axiom *a = tbox->axioms; a < tbox->axioms + tbox->axiom_count; a++) {
        const char *(*const name)(unsigned) =
            a->kind == SUBROLE || a->kind == DISJOINT_ROLES ? role_text : concept_text;
        all = text("%s%s %s %s .\n", all, name(a->left), properties[a->kind], name(a->right));
    }
    return all;
}

/* ---- Random models of the axioms ----------------------------------------------------------- */

static void write_graph(FILE *turtle, const naive_graph *graph, unsigned number)
{
    for (unsigned from = 0; from < graph->count; from++) {
        for (unsigned class_ = ROLES; class_ < CONCEPTS; class_++)
            if (graph->classes[from] >> class_ & 1)
                (void)fprintf(turtle, "<g:%u/%u> a :C%u .", number, from, class_);
        for (unsigned role = 0; role < ROLES; role += 2)
            for (unsigned to = 0; to < graph->count; to++)
                if (graph->values[role][from] >> to & 1)
                    (void)fprintf(turtle, "<g:%u/%u> :p%u <g:%u/%u> .", number, from, role / 2,
                                  number, to);
    }
}

/* They share no node, so one check tells of them all. Free the text. */
static char *random_graphs(uint64_t *seed, const naive_tbox *tbox)
{
    char *all = NULL;
    size_t length = 0;
    FILE *const turtle = open_memstream(&all, &length);
    for (unsigned number = 0; number < GRAPHS; number++) {
        naive_graph graph = {.count = 2 + random_below(seed, GRAPH_NODES - 1)};
        for (unsigned node = 0; node < graph.count; node++)
            graph.classes[node] = random_below(seed, 1 << CLASSES) << ROLES;
        for (uint32_t edges = 2 + random_below(seed, 6); edges > 0; edges--) {
            const unsigned from = random_below(seed, graph.count);
            const unsigned role = random_below(seed, ROLES);
            naive_add_edge(&graph, from, role, random_below(seed, graph.count));
        }
        if (naive_close(&graph, tbox))
            write_graph(turtle, &graph, number);
    }
    assert_int_equal(fclose(turtle), 0);
    return all;
}

/* A bit for each graph that breaks a constraint. */
static uint64_t violators(const char *constraints, const char *graphs)
{
    nsp_db *const db = open_schema(text("%s%s", constraints, graphs));
    nsp_query *query = NULL;
    assert_ok(nsp_prepare_check(db, NULL, &query));
    uint64_t found = 0;
    for (nsp_term witness; nsp_step(query) == NSP_ROW;) {
        assert_ok(nsp_column(query, 2, &witness));
        found |= (uint64_t)1 << strtoul(witness.value.bytes + strlen("g:"), NULL, 10);
    }
    assert_int_equal(nsp_step(query), NSP_DONE);
    nsp_finalize(query);
    nsp_close(db);
    return found;
}

/* ---- The test ------------------------------------------------------------------------------ */

static void assert_equivalent(uint64_t *seed, const naive_tbox *tbox, const char *printed)
{
    char *const graphs = random_graphs(seed, tbox);
    if (violators(printed, graphs) != violators(ids_text(tbox), graphs))
        fail_msg("%s%s\nis not\n%s", ids_text(tbox), axioms_text(tbox), printed);
    free(graphs);
    assert_true(judge(open_schema(printed), NSP_FORMAT_TEXT).is_normal);
}

static void random_tboxes(void **state)
{
    const size_t rounds = ref_rounds(1500);
    size_t normal = 0;
    size_t with_new_ids = 0;
    size_t unjudged = 0;
    for (uint64_t round = 0; round < rounds; round++) {
        uint64_t seed = ref_first_seed() + round;
        const naive_tbox tbox = random_tbox(&seed);
        const char *const schema = text("%s%s", ids_text(&tbox), axioms_text(&tbox));
        const verdict given = judge(open_schema(schema), NSP_FORMAT_TURTLE);
        const naive_verdict expected = naive_judge(&tbox);
        unjudged += expected == TOO_LARGE;
        if (expected != TOO_LARGE && given.is_normal != (expected == NORMAL))
            fail_msg("in round %zu:\n%s\n%s", (size_t)round, schema, given.report);
        if (given.is_normal) {
            assert_equivalent(&seed, &tbox, given.report);
            with_new_ids += !!strstr(judge(open_schema(schema), NSP_FORMAT_TEXT).report, "  for ");
        }
        normal += given.is_normal;
        forget_texts();
    }
    assert_in_range(normal, rounds / 5, rounds - rounds / 5);
    assert_true(with_new_ids > rounds / 10 && unjudged < rounds / 10);
    (void)state;
}

int main(void)
{
    const struct CMUnitTest tests[] = {sql_test(random_tboxes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
