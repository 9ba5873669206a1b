/* The examples of Arenas, Gutierrez and Pérez, "An Extension of SPARQL for RDFS". */
#include "tests/support/engine.h"

#define BELOW(property) "next::[(next::sp)*/self::" property "]"
#define TRAVEL "(" BELOW("transport") ")+"

static int open_figure(void **state, const char *path)
{
    *state = open_turtle("");
    load_file(*state, path);
    return 0;
}

static int open_football(void **state)
{
    return open_figure(state, SOURCE_DIR "/examples/data/football.ttl");
}

static int open_travel(void **state)
{
    return open_figure(state, SOURCE_DIR "/examples/data/travel.ttl");
}

static int open_flights(void **state)
{
    *state = open_turtle(":Seoul :KoreanAir :Paris, :Tokyo . :Paris :KoreanAir :Prague ."
                         ":Tokyo :KoreanAir :Osaka ; :AirFrance :Lyon . :Lyon :AirFrance :Paris ."
                         ":Osaka :KoreanAir :Guam .");
    return 0;
}

static int close_db(void **state)
{
    nsp_close(*state);
    return 0;
}

static void example_1_the_closure(void **state)
{
    static const char *const closure =
        "Barcelona type company, Barcelona type soccer_team, Everton type company, "
        "Everton type soccer_team, Ronaldinho plays_in Barcelona, Ronaldinho type person, "
        "Ronaldinho type soccer_player, Ronaldinho type sportsman, Ronaldinho works_in Barcelona, "
        "Sorace lives_in Chile, Sorace plays_in Everton, Sorace type person, "
        "Sorace type soccer_player, Sorace type sportsman, Sorace works_in Everton, "
        "plays_in domain soccer_player, plays_in range soccer_team, "
        "plays_in subPropertyOf works_in, soccer_player subClassOf person, "
        "soccer_player subClassOf sportsman, sportsman subClassOf person, works_in range company";
    nsp_db *materialized = NULL;
    assert_ok(nsp_materialize(*state, NULL, &materialized));
    assert_rows(materialized, PLAIN, "SELECT * { ?X ?Y ?Z }", closure);
    assert_rows(*state, RDFS, "SELECT * { ?X ?Y ?Z }", closure);
    nsp_close(materialized);
}

static void example_2_and_and_opt(void **state)
{
    assert_rows(*state, PLAIN, "SELECT * { ?X :plays_in ?T . ?X :lives_in ?C }",
                "Sorace Everton Chile");
    assert_rows(*state, PLAIN, "SELECT * { ?X :plays_in ?T OPTIONAL { ?X :lives_in ?C } }",
                "Ronaldinho Barcelona -, Sorace Everton Chile");
}

static void example_3_rdfs_evaluation(void **state)
{
    const char *const query = "SELECT * { ?X a :person ; :lives_in :Chile ; :works_in ?C }";
    assert_rows(*state, PLAIN, "SELECT * { ?X :works_in ?C }", "");
    assert_rows(*state, PLAIN, query, "");
    assert_rows(*state, RDFS, query, "Sorace Everton");
}

static void example_4_airlines(void **state)
{
    assert_rows(*state, PLAIN, "SELECT * { :Tokyo (next::KoreanAir)+ | (next::AirFrance)+ ?to }",
                "Guam, Lyon, Osaka, Paris");
    assert_rows(*state, PLAIN,
                "SELECT * { ?from (next::KoreanAir)+/self::Paris/(next::KoreanAir)+ ?to }",
                "Seoul Prague");
}

static void example_5_types_by_navigation(void **state)
{
    assert_rows(*state, RDFS, "SELECT * { :Ronaldinho a ?C }", "person, soccer_player, sportsman");
    assert_rows(*state, PLAIN, "SELECT * { :Ronaldinho a ?C }", "soccer_player");
    assert_rows(*state, PLAIN, "SELECT * { ?X next::type/(next::sc)* ?C }",
                "Barcelona soccer_team, Ronaldinho person, Ronaldinho soccer_player, "
                "Ronaldinho sportsman");
    assert_rows(*state, PLAIN, "SELECT * { :Everton next::type/(next::sc)* ?C }", "");
    assert_rows(*state, PLAIN, "SELECT * { ?X node⁻¹/(next::sp)*/next::range ?C }",
                "Barcelona company, Barcelona soccer_team, Everton company, Everton soccer_team");
    assert_rows(*state, PLAIN, "SELECT * { :Everton node-1/(next::sp)*/next::range ?C }",
                "company, soccer_team");
    assert_rows(*state, RDFS, "SELECT * { :Everton a ?C }", "company, soccer_team");
}

static void a_path_without_nesting_forgets_its_edge(void **state)
{
    assert_rows(*state, PLAIN,
                "SELECT * { ?X edge/(next::sp)*/self::works_in/(next-1::sp)*/node ?Y }",
                "Ronaldinho Barcelona, Ronaldinho Everton, Sorace Barcelona, Sorace Everton");
}

static void example_6_a_stop_with_a_flight_to_paris(void **state)
{
    assert_rows(*state, PLAIN,
                "SELECT * { ?from (next::KoreanAir)+ / self::[(next::AirFrance)*/self::Paris]"
                " / (next::KoreanAir)+ ?to }",
                "Seoul Guam, Seoul Osaka, Seoul Prague");
}

static void example_7_nesting_keeps_the_edge(void **state)
{
    const char *const expected = "Ronaldinho Barcelona, Sorace Everton";
    assert_rows(*state, PLAIN, "SELECT * { ?X " BELOW("works_in") " ?Y }", expected);
    assert_rows(*state, RDFS, "SELECT * { ?X :works_in ?Y }", expected);
}

static void the_translation_gives_the_rdfs_evaluation(void **state)
{
    static const struct {
        const char *predicate, *translation;
        size_t rows;
    } cases[] = {
        {"rdfs:subClassOf", "(next::sc)+", 3},
        {"rdfs:subPropertyOf", "(next::sp)+", 1},
        {"rdfs:domain", "next::dom", 1},
        {"rdfs:range", "next::range", 2},
        {"rdf:type",
         "(next::type/(next::sc)* | edge/(next::sp)*/next::dom/(next::sc)*"
         " | node-1/(next::sp)*/next::range/(next::sc)*)",
         10},
        {":works_in", BELOW("works_in"), 2},
    };
    for (size_t i = 0; i < NSP_COUNT_OF(cases); i++) {
        char query[512];
        (void)snprintf(query, sizeof query, "SELECT * { ?X %s ?Y }", cases[i].translation);
        assert_int_equal(count_rows(*state, PLAIN, query), cases[i].rows);
        (void)snprintf(query, sizeof query, "SELECT * { ?X %s ?Y }", cases[i].predicate);
        assert_int_equal(count_rows(*state, RDFS, query), cases[i].rows);
    }
}

static void example_8_travel(void **state)
{
    const char *const through_london = "SELECT * { ?from " TRAVEL "/self::London/" TRAVEL " ?to }";
    assert_rows(*state, PLAIN, "SELECT * { :Paris " TRAVEL " ?to }",
                "Calais, Dijon, Dover, Hastings, London");
    assert_rows(*state, PLAIN, "SELECT ?from { ?from (" BELOW("bus") ")*/self::London ?to }",
                "Dover, London");
    assert_rows(*state, PLAIN,
                "SELECT * { ?from " TRAVEL "/self::[(" BELOW("bus") ")*/self::London]/" TRAVEL
                                                                    " ?to }",
                "Calais Hastings, Calais London, Paris Hastings, Paris London");
    assert_rows(*state, PLAIN, through_london, "");
    load_turtle(*state, ":London :NExpress :Leeds .");
    assert_rows(*state, PLAIN, through_london, "Calais Leeds, Dover Leeds, Paris Leeds");
}

#define test_on(open, test) cmocka_unit_test_setup_teardown(test, open, close_db)

int main(void)
{
    const struct CMUnitTest tests[] = {
        test_on(open_football, example_1_the_closure),
        test_on(open_football, example_2_and_and_opt),
        test_on(open_football, example_3_rdfs_evaluation),
        test_on(open_flights, example_4_airlines),
        test_on(open_football, example_5_types_by_navigation),
        test_on(open_football, a_path_without_nesting_forgets_its_edge),
        test_on(open_flights, example_6_a_stop_with_a_flight_to_paris),
        test_on(open_football, example_7_nesting_keeps_the_edge),
        test_on(open_football, the_translation_gives_the_rdfs_evaluation),
        test_on(open_travel, example_8_travel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
