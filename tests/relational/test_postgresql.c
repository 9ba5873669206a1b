/* Import and export on PostgreSQL. */
#include "tests/relational/sql.h"

static void the_server_is_the_tests_own(void **state)
{
    (void)state;
    assert_string_equal(sql_lines(sql_empty(POSTGRESQL, ORIGINAL),
                                  "SELECT current_setting('listen_addresses'), inet_server_port(),"
                                  " current_setting('unix_socket_directories')"),
                        text("127.0.0.1|%d|\n", server.port));
}

int main(void)
{
    const struct CMUnitTest tests[] = {sql_test(the_server_is_the_tests_own)};
    if (!postgres_is_installed())
        return TEST_SKIPPED;
    return cmocka_run_group_tests(tests, server_setup, server_teardown);
}
