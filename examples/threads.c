/* Many threads query one store. They share the database without a lock; each has its own query.
 *
 *     cc -pthread threads.c $(pkg-config --cflags --libs nsparql)
 *     nsparql load travel.nsp data/travel.ttl && ./a.out travel.nsp */
#include <inttypes.h>
#include <nsparql.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

static const char *const places[] = {":Paris", ":Calais", ":Dover", ":London"};
enum { THREADS = sizeof places / sizeof *places };

typedef struct {
    nsp_db *db;
    const char *place;
    uint64_t reached;
    bool ok;
} job;

static void complain(const nsp_error *error)
{
    (void)fprintf(stderr, "%s\n", nsp_error_message(error));
}

static void *count_destinations(void *argument)
{
    job *const work = argument;
    nsp_query *query = NULL;
    const nsp_text route = nsp_text_of("next::[next::sp*/self::transport]+");
    if (nsp_prepare_path(work->db, route, work->place, NULL, NULL, &query) != NSP_OK) {
        complain(nsp_db_error(work->db)); /* each thread sees its own last error */
        return NULL;
    }
    nsp_status status;
    while ((status = nsp_step(query)) == NSP_ROW)
        work->reached++;
    work->ok = status == NSP_DONE;
    if (!work->ok)
        complain(nsp_query_error(query));
    nsp_finalize(query);
    return NULL;
}

static bool run_jobs(nsp_db *db)
{
    pthread_t threads[THREADS];
    job jobs[THREADS];
    size_t started = 0;
    for (; started < THREADS; started++) {
        jobs[started] = (job){.db = db, .place = places[started]};
        const int error =
            pthread_create(&threads[started], NULL, count_destinations, &jobs[started]);
        if (error) {
            (void)fprintf(stderr, "cannot start a thread: %s\n", strerror(error));
            break;
        }
    }
    bool ok = started == THREADS;
    for (size_t i = 0; i < started; i++) {
        if (pthread_join(threads[i], NULL) == 0 && jobs[i].ok)
            printf("%s reaches %" PRIu64 " places\n", jobs[i].place, jobs[i].reached);
        else
            ok = false;
    }
    return ok;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        (void)fputs("usage: threads STORE\n", stderr);
        return 2;
    }
    nsp_db *db = NULL;
    nsp_error *error = NULL;
    const nsp_status status = nsp_open_store(argv[1], NSP_STORE_READ, &db, &error);
    if (status != NSP_OK) {
        (void)fprintf(stderr, "%s\n", error ? nsp_error_message(error) : nsp_status_string(status));
        nsp_free(error);
        return 1;
    }
    const bool ok = run_jobs(db);
    nsp_close(db);
    return ok ? 0 : 1;
}
