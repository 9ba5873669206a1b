/* Logic, equality and order, and the functions on terms. */
#include "tests/expr/calculating.h"

static void logic_has_three_values(void **state)
{
    static const example examples[] = {
        {"true || 1/0", "true"},   {"1/0 || true", "true"},
        {"false || 1/0", ERROR},   {"false || false || 'a'", "true"},
        {"false && 1/0", "false"}, {"1/0 && false", "false"},
        {"true && 1/0", ERROR},    {"true && 1 && 'a'", "true"},
        {"!(1/0)", ERROR},         {"BOUND(?x)", "false"},
        {"IF(0, 1/0, 02)", "02"},  {"IF('a', :a, 1/0)", ":a"},
        {"IF(?x, 1, 2)", ERROR},   {"COALESCE(?x, 1/0, 3, 4)", "3"},
        {"COALESCE(?x)", ERROR},   {"COALESCE()", ERROR},
    };
    CHECK_EXAMPLES(state, examples);
}

static void effective_boolean_values(void **state)
{
    static const example examples[] = {
        {"!''", "true"},
        {"!'false'", "false"},
        {"!''@en", "true"},
        {"!'a'@en", "false"},
        {"!0.000", "true"},
        {"!0.0000000000000000000000001", "false"},
        {"!-0e0", "true"},
        {"!'NaN'^^xsd:float", "true"},
        {"!'0'^^xsd:boolean", "true"},
        {"!'yes'^^xsd:boolean", "true"},
        {"!'x'^^xsd:integer", "true"},
        {"!'300'^^xsd:byte", "true"},
        {"!'x'^^xsd:dateTime", ERROR},
        {"!'2000-01-01T00:00:00'^^xsd:dateTime", ERROR},
        {"!'a'^^:type", ERROR},
        {"!:a", ERROR},
    };
    CHECK_EXAMPLES(state, examples);
}

static void equality_is_by_value_in_an_open_world(void **state)
{
    static const example examples[] = {
        {"1 = 01", "true"},
        {"1 = 1.0e0", "true"},
        {"'1'^^xsd:byte = '1'^^xsd:float", "true"},
        {"0.1 = '0.1'^^xsd:float", "true"},
        {"0.1e0 = '0.1'^^xsd:float", "false"},
        {"0e0 = -0e0", "true"},
        {"'NaN'^^xsd:double = 'NaN'^^xsd:double", "false"},
        {"'NaN'^^xsd:double != 'NaN'^^xsd:double", "true"},
        {"true = '1'^^xsd:boolean", "true"},
        {"'a' = 'a'^^xsd:string", "true"},
        {"'a'@en = 'a'@EN", "true"},
        {"'a'@en = 'a'", "false"},
        {"'a'@en != 'a'^^:type", "true"},
        {"1 != '1'", "true"},
        {"1 = true", "false"},
        {":a = :a", "true"},
        {":a != :b", "true"},
        {":a = 'x'^^:type", "false"},
        {":a = IRI('/a')", "true"},
        {"'a'^^:type = 'a'^^:type", "true"},
        {"'a'^^:type != 'b'^^:type", ERROR},
        {"'a'^^:type = 'a'", ERROR},
        {"'x'^^xsd:integer = 'x'^^xsd:integer", "true"},
        {"'x'^^xsd:integer = 1", ERROR},
        {"?x = ?x", ERROR},
        {":a != ?x", ERROR},
        {"sameTerm(1, 01)", "false"},
        {"sameTerm(1 + 1, 2)", "true"},
        {"sameTerm(1 + 1, '2'^^xsd:int)", "false"},
        {"sameTerm('NaN'^^xsd:double, 'NaN'^^xsd:double)", "true"},
        {"sameTerm(STRLANG('a', 'EN'), 'a'@en)", "true"},
        {"sameTerm(?x, 1)", ERROR},
    };
    CHECK_EXAMPLES(state, examples);
}

static void order_is_within_a_type(void **state)
{
    static const example examples[] = {
        {"1 < 1.5", "true"},
        {"2 <= 2e0", "true"},
        {"-1 > -2", "true"},
        {"9007199254740993 > 9007199254740992", "true"},
        {"9007199254740993 > 9007199254740992e0", "false"},
        {"'INF'^^xsd:float > 1e308", "true"},
        {"'NaN'^^xsd:double >= 1", "false"},
        {"'NaN'^^xsd:double < 1", "false"},
        {"false < true", "true"},
        {"'Z' < 'a'", "true"},
        {"'' < 'a'", "true"},
        {"'\\uFFFD' < '\\U00010000'", "true"},
        {"'a'@en < 'b'@en", ERROR},
        {":a <= :a", ERROR},
        {"1 < '2'", ERROR},
        {"'a'^^:type <= 'a'^^:type", ERROR},
    };
    CHECK_EXAMPLES(state, examples);
}

static void membership_is_a_chain_of_equalities(void **state)
{
    static const example examples[] = {
        {"2 IN (1, 2.0)", "true"},
        {"2 IN (1/0, 2)", "true"},
        {"2 IN (3, 1/0)", ERROR},
        {"2 NOT IN (1/0, 2)", "false"},
        {"2 NOT IN ()", "true"},
        {"?x IN ()", "false"},
        {"?x IN (:a)", ERROR},
        {":b IN (:c, :b, 'a')", "true"},
        {":d IN (:c, :b, 'a')", "false"},
        {"'a' IN ('a'@en, 'b')", "false"},
        {"LCASE('A') IN ('b', 'a')", "true"},
        {"'a'^^:type IN (:a, 'a'@en)", "false"},
        {"'a'^^:type IN (:a, 'a')", ERROR},
    };
    CHECK_EXAMPLES(state, examples);
}

static void terms_are_classified_and_taken_apart(void **state)
{
    static const example examples[] = {
        {"isIRI(:a)", "true"},
        {"isURI('a')", "false"},
        {"isIRI(BNODE())", "false"},
        {"isBlank(BNODE('a'))", "true"},
        {"isBlank(:a)", "false"},
        {"isLiteral('a'^^:type)", "true"},
        {"isLiteral(:a)", "false"},
        {"isLiteral(?x)", ERROR},
        {"isNumeric(1e0)", "true"},
        {"isNumeric('1')", "false"},
        {"isNumeric(:a)", "false"},
        {"STR(:a)", "'http://e/a'"},
        {"STR(+01.50)", "'+01.50'"},
        {"STR(1 + 1)", "'2'"},
        {"STR('a'@en)", "'a'"},
        {"STR(BNODE())", ERROR},
        {"LANG('a'@en-GB)", "'en-gb'"},
        {"LANG(1)", "''"},
        {"LANG(:a)", ERROR},
        {"DATATYPE('a')", "xsd:string"},
        {"DATATYPE('a'@en)", "rdf:langString"},
        {"DATATYPE('x'^^xsd:int)", "xsd:int"},
        {"DATATYPE(1 / 1)", "xsd:decimal"},
        {"DATATYPE(1 < 2)", "xsd:boolean"},
        {"DATATYPE(:a)", ERROR},
    };
    CHECK_EXAMPLES(state, examples);
}

static void terms_are_put_together(void **state)
{
    static const example examples[] = {
        {"IRI('../c#d')", "<http://e/c#d>"},
        {"URI('urn:x')", "<urn:x>"},
        {"IRI(:a)", ":a"},
        {"IRI('a b')", ERROR},
        {"IRI('a'@en)", ERROR},
        {"STRDT('01', xsd:integer)", "01"},
        {"STRDT('01', xsd:integer) + 1", "2"},
        {"STRDT('x', xsd:integer)", "'x'^^xsd:integer"},
        {"STRDT('1', xsd:boolean)", "'1'^^xsd:boolean"},
        {"STRDT('a', xsd:string)", "'a'"},
        {"STRDT('a', :type)", "'a'^^:type"},
        {"STRDT('a', rdf:langString)", ERROR},
        {"STRDT('a'@en, :type)", ERROR},
        {"STRDT('a', 'b')", ERROR},
        {"STRLANG('a', 'en-US')", "'a'@en-us"},
        {"STRLANG('a', '')", ERROR},
        {"STRLANG('a', 'e n')", ERROR},
        {"STRLANG('a'@fr, 'en')", ERROR},
        {"BNODE('a') = BNODE('a')", "true"},
        {"BNODE('a') = BNODE('b')", "false"},
        {"BNODE() = BNODE()", "false"},
        {"BNODE(1)", ERROR},
        {":unknown(1)", ERROR},
        {"xsd:integer(1, 2)", ERROR},
    };
    CHECK_EXAMPLES(state, examples);
}

static void random_values_have_their_form(void **state)
{
    static const example examples[] = {
        {"RAND() >= 0 && RAND() < 1 && DATATYPE(RAND()) = xsd:double", "true"},
        {"RAND() = RAND()", "false"},
        {"UUID() = UUID()", "false"},
        {"isIRI(UUID()) && STRSTARTS(STR(UUID()), 'urn:uuid:')", "true"},
        {"REGEX(STRUUID(), "
         "'^[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$')",
         "true"},
    };
    CHECK_EXAMPLES(state, examples);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        task_test(logic_has_three_values),
        task_test(effective_boolean_values),
        task_test(equality_is_by_value_in_an_open_world),
        task_test(order_is_within_a_type),
        task_test(membership_is_a_chain_of_equalities),
        task_test(terms_are_classified_and_taken_apart),
        task_test(terms_are_put_together),
        task_test(random_values_have_their_form),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
