/* From N-Triples to a finished store, at two sizes. Each load runs in a new process, as a user's
 * does, so that it pays for its own pages. */
#include <errno.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "bench/generate/lubm.h"
#include "bench/harness.h"
#include "bench/process.h"
#include "bench/store_parts.h"

static const char text_path[] = SCRATCH_DIR "/universities.nt";
static const char store_path[] = SCRATCH_DIR "/universities.nsp";

enum { RUNS = 3, SIZES = 2, ALL_THREADS = 0 };

typedef struct {
    uint64_t triples;
    double reading, indexing, writing, total, processor; /* seconds */
    double counted, resident;                            /* MiB at the peak */
} load_cost;

static double lap(double *since)
{
    const double start = *since;
    *since = milliseconds_now();
    return (*since - start) / 1e3;
}

static double seconds_in(struct timeval time)
{
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

static load_cost load(size_t threads)
{
    load_cost spent = {0};
    nsp_options *options = NULL;
    nsp_db *db = NULL;
    must(nsp_options_new(&options));
    must(nsp_options_set_threads(options, threads));
    double clock = milliseconds_now();
    must(nsp_open_store(store_path, NSP_STORE_CREATE, &db, NULL));
    succeed(db, nsp_begin(db, options));
    succeed(db, nsp_load_file(db, text_path, options));
    spent.reading = lap(&clock);
    succeed(db, nsp_flush(db, options));
    spent.indexing = lap(&clock);
    succeed(db, nsp_commit(db, options));
    spent.writing = lap(&clock);
    spent.total = spent.reading + spent.indexing + spent.writing;

    size_t peak = 0;
    struct rusage usage = {0};
    must(nsp_count(db, &spent.triples, NULL));
    must(nsp_memory_used(db, NULL, &peak, false));
    (void)getrusage(RUSAGE_SELF, &usage); /* fails only for bad arguments */
    spent.processor = seconds_in(usage.ru_utime) + seconds_in(usage.ru_stime);
    spent.counted = (double)peak / (1 << 20);
    spent.resident = (double)usage.ru_maxrss / (1 << 10);
    nsp_close(db);
    nsp_options_free(options);
    return spent;
}

static load_cost load_in_new_process(size_t threads)
{
    int descriptor = 0;
    load_cost spent;
    (void)remove(store_path); /* it need not exist */
    const pid_t child = fork_with_pipe(&descriptor);
    if (child == 0) {
        spent = load(threads);
        _exit(write(descriptor, &spent, sizeof spent) != sizeof spent);
    }
    collect_from(child, descriptor, &spent, sizeof spent);
    return spent;
}

static load_cost show_best_load(size_t threads)
{
    load_cost best = {0};
    for (int run = 0; run < RUNS; run++) {
        const load_cost spent = load_in_new_process(threads);
        best = run == 0 || spent.total < best.total ? spent : best;
    }
    printf("%10.0f %7s %7.3f %7.3f %7.3f %7.3f %7.3f %9.2f %11.0f %12.0f\n", (double)best.triples,
           threads == ALL_THREADS ? "all" : "one", best.reading, best.indexing, best.writing,
           best.total, best.processor, (double)best.triples / best.total / 1e6, best.counted,
           best.resident);
    return best;
}

static void write_text(unsigned universities)
{
    FILE *const out = fopen(text_path, "w");
    if (!out)
        die("cannot create %s: %s", text_path, strerror(errno));
    write_universities(out, universities, 0);
    /* Else a store's sync would wait for the text's. */
    if (fflush(out) != 0 || fsync(fileno(out)) != 0 || fclose(out) != 0)
        die("cannot write %s: %s", text_path, strerror(errno));
}

static void open_and_close(void *unused)
{
    (void)unused;
    nsp_close(open_store(store_path, NSP_STORE_READ));
}

typedef struct {
    load_cost one, all;
    double opening;
    uint64_t bytes[PART_COUNT];
} findings;

static findings study(unsigned universities)
{
    findings found;
    write_text(universities);
    found.one = show_best_load(1);
    found.all = show_best_load(ALL_THREADS);
    found.opening = best_time(open_and_close, NULL);
    measure_parts(store_path, found.bytes);
    if (remove(text_path) != 0 || remove(store_path) != 0)
        die("cannot clear up: %s", strerror(errno));
    return found;
}

static void show_pair(const char *name, double small, double large)
{
    printf("%-42s %9.2f %9.2f\n", name, small, large);
}

int main(int argc, char **argv)
{
    if (argc != 1 && argc != 1 + SIZES)
        die("usage: load [UNIVERSITIES UNIVERSITIES]");
    printf("%10s %7s %7s %7s %7s %7s %7s %9s %11s %12s\n", "triples", "threads", "read s",
           "index s", "write s", "total s", "CPU s", "million/s", "counted MiB", "resident MiB");
    const findings small = study(argc > 1 ? number_in(argv[1]) : 8);
    const findings large = study(argc > 1 ? number_in(argv[2]) : 75);

    printf("\n%-42s %9s %9s\n", "", "small", "large");
    show_pair("speed-up from all threads", small.one.total / small.all.total,
              large.one.total / large.all.total);
    show_pair("opening and closing, microseconds", small.opening * 1e3, large.opening * 1e3);
    printf("\nbytes a triple\n");
    for (size_t part = 0; part < PART_COUNT; part++)
        show_pair(part_names[part], (double)small.bytes[part] / (double)small.all.triples,
                  (double)large.bytes[part] / (double)large.all.triples);
    return 0;
}
