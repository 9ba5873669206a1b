/* A PostgreSQL server of the test's own, in a temporary folder and on a loopback port alone.
 * Starting it takes about a second, so its tests share a program: test_postgresql.c. */
#ifndef TESTS_RELATIONAL_POSTGRES_H
#define TESTS_RELATIONAL_POSTGRES_H

#include <stdbool.h>

#define POSTGRES_USER "tester"

typedef struct {
    int port;
    char password[33];
    int lifeline; /* when this is closed, the server ends and its folder is removed */
} postgres_server;

/** Whether a server is installed. If not, says that the test is skipped; or ends the program with
 *  a failure, if the environment has NSPARQL_TEST_REQUIRE_POSTGRES. */
bool postgres_is_installed(void);

/** Starts it, with the database "postgres", or prints why it cannot. It does not outlive the
 *  program, however that ends. Also clears the PG variables that would redirect a client. */
bool postgres_start(postgres_server *server);

/** Returns once the server and its folder are gone. */
void postgres_stop(postgres_server *server);

/** A TCP socket that is bound to a free port of 127.0.0.1, or -1. */
int bind_loopback(int *port);

#endif
