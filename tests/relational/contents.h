/* What a database holds, in words that do not depend on how it was made. */
#ifndef TESTS_RELATIONAL_CONTENTS_H
#define TESTS_RELATIONAL_CONTENTS_H

#include "tests/relational/sql.h"

/** A line for each table, column (with its place, type and NOT NULL), key and foreign key. Only
 *  a primary key has an order, and a constraint that is stated twice has one line. */
const char *schema_of(sql_db *db);

/** A line for each row, which tells the number 1 from the text '1'. */
const char *rows_of(sql_db *db);

/** Shows the first line that differs. */
void assert_same_lines(const char *expected, const char *given);

void assert_same_databases(sql_db *expected, sql_db *given);

#endif
