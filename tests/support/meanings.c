#include "tests/support/meanings.h"

#include <string.h>

static void hear(void *user, const nsp_error *warning)
{
    update_report *const report = user;
    const size_t length = strlen(report->warnings);
    const size_t room = sizeof report->warnings - length;
    assert_in_range(snprintf(report->warnings + length, room, "%s\n", nsp_error_message(warning)),
                    1, room - 1);
    report->warning_count++;
}

update_report change_under(nsp_db *db, nsp_options options, const char *request)
{
    update_report report = {0};
    assert_ok(nsp_options_set_warning_handler(&options, hear, &report));
    if (nsp_update(db, nsp_text_of(request), &options, &report.removed, &report.added) != NSP_OK)
        fail_msg("%s\n%s", request, nsp_error_message(nsp_db_error(db)));
    return report;
}

const nsp_error *refuse_under(nsp_db *db, nsp_options options, const char *request)
{
    uint64_t before = 0, after = 0;
    assert_ok(nsp_count(db, &before, NULL));
    assert_int_equal(nsp_update(db, nsp_text_of(request), &options, NULL, NULL), NSP_ERR_REFUSED);
    assert_ok(nsp_count(db, &after, NULL));
    assert_int_equal(after, before);
    /* Counting has cleared the error. */
    assert_int_equal(nsp_update(db, nsp_text_of(request), &options, NULL, NULL), NSP_ERR_REFUSED);
    return nsp_db_error(db);
}

void assert_instances(nsp_db *db, nsp_entailment entailment, const char *expected)
{
    assert_rows(db, entailment,
                "SELECT * { ?s ?p ?o FILTER (?p NOT IN (" SC "," SP "," DOM "," RANGE ")) }",
                expected);
}

void assert_schema(nsp_db *db, nsp_entailment entailment, const char *expected)
{
    assert_rows(db, entailment,
                "SELECT ?s ?name ?o { VALUES (?p ?name) { (" SC ":sc) (" SP ":sp) (" DOM
                ":dom) (" RANGE ":range) } ?s ?p ?o }",
                expected);
}
