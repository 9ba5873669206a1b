/* Arithmetic, the spelling of numbers, and casts. */
#include "tests/expr/calculating.h"

static void types_are_promoted(void **state)
{
    static const example examples[] = {
        {"1 + 2", "3"},
        {"1 + 2.0", "3.0"},
        {"1 + '2'^^xsd:float", "'3.0E0'^^xsd:float"},
        {"'1'^^xsd:float + 2e0", "3.0E0"},
        {"'127'^^xsd:byte + '1'^^xsd:byte", "128"},
        {"4 / 2", "2.0"},
        {"+'01'^^xsd:short", "1"},
        {"-(1.50)", "-1.5"},
        {"-(0e0)", "-0.0E0"},
        {"'16777216'^^xsd:float + 1", "'1.6777216E7'^^xsd:float"},
        {"1 + '1'", ERROR},
        {"1 + true", ERROR},
        {"+'a'", ERROR},
    };
    CHECK_EXAMPLES(state, examples);
}

static void exact_numbers_stay_exact(void **state)
{
    static const example examples[] = {
        {"0.1 + 0.2", "0.3"},
        {"1.5 - 1.5", "0.0"},
        {"9223372036854775807 + 1", "9223372036854775808"},
        {"-(-4611686018427387904 * 2)", "9223372036854775808"},
        {"(-2147483648 * 4294967296) / -1", "9223372036854775808.0"},
        {"4294967296 * 4294967296", "18446744073709551616"},
        {"0.0000000001 * 0.0000000001", "0.00000000000000000001"},
        {"100000000000000000000 - 99999999999999999999.5", "0.5"},
        {"1 / 3", "0.333333333333333333333333"},
        {"-2 / 3", "-0.666666666666666666666667"},
        {"1 / 1099511627776", "0.0000000000009094947017729282379150390625"},
        {"1 / 300000000000000000000", "0.00000000000000000000333333333333333333"},
        {"1 / 0", ERROR},
        {"100000000000000000000 / 0.0", ERROR},
    };
    CHECK_EXAMPLES(state, examples);
}

static void floating_numbers_follow_ieee(void **state)
{
    static const example examples[] = {
        {"0.1e0 + 0.2e0", "3.0000000000000004E-1"},
        {"1e0 / 0", "'INF'^^xsd:double"},
        {"-1 / 0e0", "'-INF'^^xsd:double"},
        {"0e0 / 0", "'NaN'^^xsd:double"},
        {"1e308 * 10", "'INF'^^xsd:double"},
        {"+(5e-324)", "5.0E-324"},
        {"+(1e23)", "1.0E23"},
        {"+(1e99999999999999999999)", "'INF'^^xsd:double"},
        {"+(1e-99999999999999999999)", "0.0E0"},
        {"+'+INF'^^xsd:float", "'INF'^^xsd:float"},
        {"+'1e39'^^xsd:float", "'INF'^^xsd:float"},
        {"+'.1'^^xsd:float", "'1.0E-1'^^xsd:float"},
    };
    CHECK_EXAMPLES(state, examples);
}

static void lexical_forms_and_bounds_are_checked(void **state)
{
    static const example examples[] = {
        {"isNumeric('1.'^^xsd:decimal)", "true"},
        {"isNumeric('.'^^xsd:decimal)", "false"},
        {"isNumeric(''^^xsd:integer)", "false"},
        {"isNumeric('1.0'^^xsd:integer)", "false"},
        {"isNumeric(' 1'^^xsd:integer)", "false"},
        {"isNumeric('1e0'^^xsd:decimal)", "false"},
        {"isNumeric('1e'^^xsd:double)", "false"},
        {"isNumeric('1e1.0'^^xsd:double)", "false"},
        {"isNumeric('inf'^^xsd:double)", "false"},
        {"isNumeric('-NaN'^^xsd:double)", "false"},
        {"isNumeric('0x10'^^xsd:double)", "false"},
        {"isNumeric('-128'^^xsd:byte)", "true"},
        {"isNumeric('128'^^xsd:byte)", "false"},
        {"isNumeric('-0'^^xsd:unsignedInt)", "true"},
        {"isNumeric('0'^^xsd:positiveInteger)", "false"},
        {"isNumeric('0'^^xsd:negativeInteger)", "false"},
        {"isNumeric('9223372036854775808'^^xsd:long)", "false"},
        {"isNumeric('18446744073709551615'^^xsd:unsignedLong)", "true"},
        {"isNumeric('18446744073709551616'^^xsd:unsignedLong)", "false"},
    };
    CHECK_EXAMPLES(state, examples);
}

static void rounding_keeps_the_type(void **state)
{
    static const example examples[] = {
        {"ABS(-1.50)", "1.5"},
        {"ABS('-1'^^xsd:int)", "1"},
        {"ABS(-0e0)", "0.0E0"},
        {"CEIL(-1.6)", "'-1'^^xsd:decimal"},
        {"CEIL(1.1)", "'2'^^xsd:decimal"},
        {"CEIL(-0.5e0)", "-0.0E0"},
        {"FLOOR(-1.1)", "'-2'^^xsd:decimal"},
        {"FLOOR(-.0000000000000000000001)", "'-1'^^xsd:decimal"},
        {"FLOOR(2.0)", "'2'^^xsd:decimal"},
        {"FLOOR(02)", "2"},
        {"ROUND(2.5)", "'3'^^xsd:decimal"},
        {"ROUND(-2.5)", "'-2'^^xsd:decimal"},
        {"ROUND(99999999999999999999.5)", "'100000000000000000000'^^xsd:decimal"},
        {"ROUND(-2.5e0)", "-2.0E0"},
        {"ROUND(-0.2e0)", "-0.0E0"},
        {"ROUND(0.49999999999999994e0)", "0.0E0"},
        {"ROUND('INF'^^xsd:float)", "'INF'^^xsd:float"},
        {"ROUND('1')", ERROR},
    };
    CHECK_EXAMPLES(state, examples);
}

static void casts_to_numbers(void **state)
{
    static const example examples[] = {
        {"xsd:integer(' +013\\n')", "13"},
        {"xsd:integer('1.5')", ERROR},
        {"xsd:integer(-7.875)", "-7"},
        {"xsd:integer(-0.5e0)", "0"},
        {"xsd:integer(1e25)", "10000000000000000905969664"},
        {"xsd:integer(true)", "1"},
        {"xsd:integer('NaN'^^xsd:double)", ERROR},
        {"xsd:integer('1'@en)", ERROR},
        {"xsd:integer('x'^^xsd:integer)", ERROR},
        {"xsd:integer(:a)", ERROR},
        {"xsd:decimal('+33.3300')", "33.33"},
        {"xsd:decimal('1E0')", ERROR},
        {"xsd:decimal(1)", "1.0"},
        {"xsd:decimal(-1.25e-3)", "-0.00125"},
        {"xsd:decimal('0.1'^^xsd:float)", "0.1"},
        {"xsd:decimal('INF'^^xsd:float)", ERROR},
        {"xsd:double('-10.2E3')", "-1.02E4"},
        {"xsd:double('0.1'^^xsd:float)", "1.0000000149011612E-1"},
        {"xsd:double(123456789012345678901234567890)", "1.2345678901234568E29"},
        {"xsd:double(false)", "0.0E0"},
        {"xsd:float(1e300)", "'INF'^^xsd:float"},
        {"xsd:float('true')", ERROR},
        {"xsd:int('007')", "'7'^^xsd:int"},
        {"xsd:byte(127.9)", "'127'^^xsd:byte"},
        {"xsd:byte(128)", ERROR},
    };
    CHECK_EXAMPLES(state, examples);
}

static void casts_to_booleans_and_strings(void **state)
{
    static const example examples[] = {
        {"xsd:boolean(' 1 ')", "true"},
        {"xsd:boolean('TRUE')", ERROR},
        {"xsd:boolean('0.0')", ERROR},
        {"xsd:boolean(0.0)", "false"},
        {"xsd:boolean('NaN'^^xsd:float)", "false"},
        {"xsd:boolean('1'^^xsd:boolean)", "true"},
        {"xsd:string(:a)", "'http://e/a'"},
        {"xsd:string(' a ')", "' a '"},
        {"xsd:string('0'^^xsd:boolean)", "'false'"},
        {"xsd:string(-01.0)", "'-1'"},
        {"xsd:string(1E0)", "'1'"},
        {"xsd:string(-0E0)", "'-0'"},
        {"xsd:string(1e-6)", "'0.000001'"},
        {"xsd:string(1e-7)", "'1.0E-7'"},
        {"xsd:string(999999.5e0)", "'999999.5'"},
        {"xsd:string(1e6)", "'1.0E6'"},
        {"xsd:string('NaN'^^xsd:float)", "'NaN'"},
        {"xsd:string(BNODE())", ERROR},
    };
    CHECK_EXAMPLES(state, examples);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        task_test(types_are_promoted),
        task_test(exact_numbers_stay_exact),
        task_test(floating_numbers_follow_ieee),
        task_test(lexical_forms_and_bounds_are_checked),
        task_test(rounding_keeps_the_type),
        task_test(casts_to_numbers),
        task_test(casts_to_booleans_and_strings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
