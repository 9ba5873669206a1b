/* import, check and export as whole commands, on an SQLite database at two sizes. Check and export
 * read a store, so that their times leave out parsing. */
#include <errno.h>
#include <string.h>

#include "bench/process.h"
#include "bench/relational/shop.h"

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define NSPARQL(...) WORDS(NSPARQL_COMMAND, __VA_ARGS__)

static const char shop[] = SCRATCH_DIR "/shop.sqlite", copy[] = SCRATCH_DIR "/copy.sqlite";
static const char store[] = SCRATCH_DIR "/shop.nsp";
static const char with_dependencies[] = SCRATCH_DIR "/dependencies.nsp";

/* With the base that the build's path would give, times would depend on its length. */
#define BASE "--base=http://example.org/shop/"

/* The shell's $0 is nsparql, $1 the store, and the rest are the operands of import. */
#define IMPORT_INTO(...)                                                                           \
    WORDS("sh", "-c", "store=$1; shift; \"$0\" import \"$@\" | \"$0\" load \"$store\" -",          \
          NSPARQL_COMMAND, __VA_ARGS__)

typedef struct {
    const char *name;
    const char *const *words;
    const char *product; /* the file that it makes, if any */
} job;

enum { FLOOR, IMPORT, RUNS = 3, SIZES = 2, FEWEST_ROWS = 20 };

static const job jobs[] = {
    [FLOOR] = {"sqlite3 -csv", WORDS("sqlite3", "-csv", shop, SHOP_ROWS), NULL},
    [IMPORT] = {"import", NSPARQL("import", BASE, shop), NULL},
    {"import | load", IMPORT_INTO(store, BASE, shop), store},
    {"the same with two dependencies",
     IMPORT_INTO(with_dependencies, BASE, "--fd", SHOP_SMALL_GROUPS, "--fd", SHOP_LARGE_GROUPS,
                 shop),
     with_dependencies},
    {"check", NSPARQL("check", store), NULL},
    {"check --rdfs", NSPARQL("check", "--rdfs", store), NULL},
    {"check, with the dependencies", NSPARQL("check", with_dependencies), NULL},
    {"export", NSPARQL("export", copy, store), copy},
};

static void clear_up(const char *path)
{
    if (path && remove(path) != 0 && errno != ENOENT)
        die("cannot remove %s: %s", path, strerror(errno));
}

/* The jobs take turns, so that a slow spell of the machine does not fall on one alone. */
static void study(unsigned rows, cost best[COUNT_OF(jobs)])
{
    make_shop(shop, rows);
    for (int run = 0; run < RUNS; run++)
        for (size_t i = 0; i < COUNT_OF(jobs); i++) {
            clear_up(jobs[i].product);
            const cost spent = measure_command(jobs[i].words);
            best[i] = run == 0 || spent.milliseconds < best[i].milliseconds ? spent : best[i];
        }
    for (size_t i = 0; i < COUNT_OF(jobs); i++)
        clear_up(jobs[i].product);
    clear_up(shop);
}

int main(int argc, char **argv)
{
    if (argc != 1 && argc != 1 + SIZES)
        die("usage: relational [ROWS ROWS]");
    const unsigned few = argc > 1 ? number_in(argv[1]) : 100000;
    const unsigned many = argc > 1 ? number_in(argv[2]) : 1000000;
    if (few < FEWEST_ROWS || many < FEWEST_ROWS)
        die("a shop needs at least %d rows", FEWEST_ROWS);
    cost small[COUNT_OF(jobs)], large[COUNT_OF(jobs)];
    study(few, small);
    study(many, large);

    char title[80];
    (void)snprintf(title, sizeof title, "%u and %u rows; memory is resident", few, many);
    print_growth_header(title);
    for (size_t i = 0; i < COUNT_OF(jobs); i++)
        print_growth(jobs[i].name, small[i], large[i]);
    printf("\n%-44s %8.2fx %8.2fx\n", "import against sqlite3 -csv",
           small[IMPORT].milliseconds / small[FLOOR].milliseconds,
           large[IMPORT].milliseconds / large[FLOOR].milliseconds);
    return 0;
}
