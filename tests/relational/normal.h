/* What the tests of the normal form share. */
#ifndef TESTS_RELATIONAL_NORMAL_H
#define TESTS_RELATIONAL_NORMAL_H

#include "base/term.h"
#include "relational/vocabulary.h"
#include "tests/relational/sql.h"
#include "tests/support/engine.h"

#define SCHEMA_PREFIXES "@prefix owl: <" NSP_OWL "> . @prefix rdfc: <" NSP_RDFC "> .\n"

#define BACK(property) "[ owl:inverseOf " property " ]"
#define SOME(role) "[ owl:onProperty " role " ; owl:someValuesFrom owl:Thing ]"
#define TEST(concept) "[ rdfc:test " concept " ]"
#define FORK(branches) "[ rdfc:fork (" branches ") ]"

/** Definition 7. */
#define DEPENDENCY(left, right) SOME(BACK(right)) " rdfc:Id ((" BACK(right) FORK(left) ")) ."

static inline nsp_db *open_schema(const char *turtle)
{
    return open_turtle(text(SCHEMA_PREFIXES "%s", turtle));
}

static inline nsp_status append_to_text(void *user, const char *bytes, size_t length)
{
    const char **const so_far = user;
    *so_far = text("%s%.*s", *so_far, (int)length, bytes);
    return NSP_OK;
}

typedef struct {
    bool is_normal;
    const char *report;
} verdict;

/** Closes the database. */
static inline verdict judge(nsp_db *db, nsp_format format)
{
    verdict given = {.report = ""};
    if (nsp_check_normal_form(db, NULL, format, append_to_text, &given.report, &given.is_normal))
        fail_msg("%s", nsp_error_message(nsp_db_error(db)));
    nsp_close(db);
    return given;
}

#endif
