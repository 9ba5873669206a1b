/* A keeper process owns the server and its folder. It clears them away when its socket to the test
 * is closed, which the system does even if the test is killed. */
#include "tests/relational/postgres.h"

#include <arpa/inet.h>
#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "tests/support/command.h"

extern char **environ;

static const char initdb_path[] = POSTGRES_DIR "/initdb", server_path[] = POSTGRES_DIR "/postgres";

enum { PORT_TRIES = 3, PATIENCE_MILLISECONDS = 60000, POLL_MILLISECONDS = 10 };

int bind_loopback(int *port)
{
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    const int bound = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (bound >= 0 && (bind(bound, (struct sockaddr *)&address, size) != 0 ||
                       getsockname(bound, (struct sockaddr *)&address, &size) != 0)) {
        close(bound);
        return -1;
    }
    *port = ntohs(address.sin_port);
    return bound;
}

/* ---- The keeper, which works in the server's folder ---------------------------------------- */

static pid_t spawn(const char *const *words)
{
    const pid_t child = fork();
    if (child != 0)
        return child;
    const int log = open("log", O_WRONLY | O_CREAT | O_APPEND, 0600);
    if (dup2(log, STDOUT_FILENO) >= 0 && dup2(log, STDERR_FILENO) >= 0)
        execv(words[0], (char *const *)words);
    perror(words[0]);
    _exit(EXIT_FAILURE);
}

static const char *start_of(const char *path)
{
    static char text[4096];
    const int file = open(path, O_RDONLY);
    const ssize_t length = read(file, text, sizeof text - 1);
    close(file);
    text[length > 0 ? length : 0] = '\0';
    return text;
}

/* SCRAM would double what each of the tests' many connections costs. */
static bool make_cluster(const char *password)
{
    FILE *const file = fopen("password", "w");
    if (!file || fputs(password, file) < 0 || fclose(file) != 0)
        return false;
    int ending = 0;
    const pid_t initdb = spawn(ARGUMENTS(initdb_path, "--pgdata=data", "--username", POSTGRES_USER,
                                         "--pwfile=password", "--auth=md5", "--encoding=UTF8",
                                         "--locale=C", "--no-sync", "--wal-segsize=1"));
    return initdb > 0 && waitpid(initdb, &ending, 0) == initdb && ending == 0;
}

static void end_server(pid_t server)
{
    kill(server, SIGQUIT);
    waitpid(server, NULL, 0);
}

/* Returns the server once it is ready, or 0: another process may take the port first. */
static pid_t start_server(int *port)
{
    char port_option[32];
    if (close(bind_loopback(port)) != 0)
        return 0;
    (void)snprintf(port_option, sizeof port_option, "--port=%d", *port);
    const pid_t server = spawn(
        ARGUMENTS(server_path, "-D", "data", port_option, "--listen_addresses=127.0.0.1",
                  "--unix_socket_directories=", "--fsync=off", "--full_page_writes=off",
                  "--autovacuum=off", "--jit=off", "--shared_buffers=32MB", "--TimeZone=UTC"));
    for (int waited = 0; server > 0 && waitpid(server, NULL, WNOHANG) == 0;
         waited += POLL_MILLISECONDS) {
        if (strstr(start_of("data/postmaster.pid"), "\nready"))
            return server;
        if (waited > PATIENCE_MILLISECONDS)
            kill(server, SIGQUIT);
        nanosleep(&(struct timespec){.tv_nsec = POLL_MILLISECONDS * 1000000L}, NULL);
    }
    return 0;
}

static void serve(int lifeline, const char *password)
{
    int port = 0;
    pid_t server = 0;
    const bool has_cluster = make_cluster(password);
    for (int tries = 0; has_cluster && !server && tries < PORT_TRIES; tries++)
        server = start_server(&port);
    if (!server) {
        (void)fprintf(stderr, "PostgreSQL did not start:\n%s", start_of("log"));
        return;
    }
    if (send(lifeline, &port, sizeof port, MSG_NOSIGNAL) == sizeof port)
        recv(lifeline, &(char){0}, 1, 0);
    end_server(server);
}

/* PostgreSQL refuses to run as root. */
static bool give_up_root(void)
{
    if (geteuid() != 0)
        return true;
    const struct passwd *const user = getpwnam("nobody");
    return user && setgroups(0, NULL) == 0 && setgid(user->pw_gid) == 0 &&
           setuid(user->pw_uid) == 0;
}

/* The folder is in /tmp, since the other user may have no way into the build's. */
static _Noreturn void keep(int lifeline, const char *password)
{
    char folder[] = "/tmp/nsparql-postgres-XXXXXX";
    if (!give_up_root() || !mkdtemp(folder) || chdir(folder) != 0) {
        perror("no folder for PostgreSQL");
        _exit(EXIT_FAILURE);
    }
    serve(lifeline, password);
    _exit(remove_tree(folder));
}

/* ---- The test's side ----------------------------------------------------------------------- */

bool postgres_is_installed(void)
{
    if (access(initdb_path, X_OK) == 0)
        return true;
    const bool is_required = getenv("NSPARQL_TEST_REQUIRE_POSTGRES");
    printf("%s: no PostgreSQL server is installed\n", is_required ? "failed" : "skipped");
    if (is_required)
        exit(EXIT_FAILURE);
    return false;
}

static void clear_client_variables(void)
{
    for (size_t i = 0; environ[i];) {
        char name[64];
        const bool is_clients =
            sscanf(environ[i], "%63[^=]", name) == 1 && strncmp(name, "PG", 2) == 0 && getenv(name);
        i = is_clients && unsetenv(name) == 0 ? 0 : i + 1;
    }
}

static bool make_password(postgres_server *server)
{
    unsigned char bytes[sizeof server->password - 1];
    if (getentropy(bytes, sizeof bytes) != 0)
        return false;
    for (size_t i = 0; i < sizeof bytes; i++)
        server->password[i] = (char)('a' + bytes[i] % 26);
    return true;
}

bool postgres_start(postgres_server *server)
{
    int ends[2];
    *server = (postgres_server){.lifeline = -1};
    clear_client_variables();
    if (!make_password(server) || socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
        perror("PostgreSQL did not start");
        return false;
    }
    /* As an orphan in a session of its own, the keeper escapes both Ctrl-C and CTest's timeout. */
    const pid_t child = fork();
    if (child == 0) {
        if (close(ends[0]) == 0 && setsid() > 0 && fork() == 0)
            keep(ends[1], server->password);
        _exit(EXIT_SUCCESS);
    }
    close(ends[1]);
    server->lifeline = ends[0];
    return child > 0 && waitpid(child, NULL, 0) == child &&
           read(server->lifeline, &server->port, sizeof server->port) == sizeof server->port;
}

void postgres_stop(postgres_server *server)
{
    shutdown(server->lifeline, SHUT_WR);
    recv(server->lifeline, &(char){0}, 1, 0);
    close(server->lifeline);
}
