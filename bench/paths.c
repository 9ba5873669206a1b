/* The speed of path queries: against a bare search, by graph size, by nesting depth, under RDFS.
 * Unless it says otherwise, a time is the best of several runs on one thread, and each row count is
 * checked. */
#include <string.h>

#include "bench/first_query.h"
#include "bench/generate/wordnet.h"
#include "bench/harness.h"
#include "bench/ratios.h"

enum { GROWTH = 10, DEEPEST = 64, LONG_CHAIN = 100000 };

static void by_size(const setting *given)
{
    const nouns *const all = given->all;
    /* Each reaches every class of every copy, the root or not. */
    static const struct {
        const char *name, *pattern;
        bool with_root;
    } cases[] = {
        {"?x sc+ entity", "?x " SC "+ " ENTITY_NAME, false},
        {"dog (sc|^sc)* ?y", DOG_NAME " (" SC "|^" SC ")* ?y", true},
        {"?x next::[sp*/self::sc]+ entity", "?x next::[next::sp*/self::sc]+ " ENTITY_NAME, false},
        {"?x (sc/self::[sc*/self::entity])+ entity",
         "?x (next::sc/self::[next::sc*/self::" ENTITY_NAME "])+ " ENTITY_NAME, false},
    };
    nsp_db *const small = load_generated(write_nouns, all, 1);
    nsp_db *const large = load_generated(write_nouns, all, GROWTH);
    print_growth_header("One end known: the nouns once, and ten copies under one root");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const workload once = {.rows = BELOW_ENTITY + 1U - !cases[i].with_root};
        const workload tenfold = {.rows = GROWTH * (BELOW_ENTITY + 1U) - !cases[i].with_root};
        print_growth(cases[i].name, measure_pattern(small, cases[i].pattern, once),
                     measure_pattern(large, cases[i].pattern, tenfold));
    }
    nsp_close(small);
    nsp_close(large);
}

/* Every class passes every one of the tests, and only a search of the hierarchy shows that. */
static void write_nested(char pattern[PATTERN_SIZE], int depth)
{
    char *end = stpcpy(pattern, "?x (next::sc/");
    for (int i = 0; i < depth; i++)
        end = stpcpy(end, "self::[next::sc*/");
    end = stpcpy(end, "self::" ENTITY_NAME);
    memset(end, ']', (size_t)depth);
    stpcpy(end + depth, ")+ " ENTITY_NAME);
}

static void by_depth(const setting *given)
{
    nsp_db *const db = load_generated(write_nouns, given->all, 1);
    printf("\nNested tests: ?x (sc/self::[sc*/self::[ ... sc*/self::entity]])+ entity\n"
           "%5s %9s %11s %9s\n",
           "depth", "ms", "ms a level", "MiB");
    for (int depth = 1; depth <= DEEPEST; depth *= 2) {
        char pattern[PATTERN_SIZE];
        write_nested(pattern, depth);
        const cost paid = measure_pattern(db, pattern, (workload){.rows = BELOW_ENTITY});
        printf("%5d %9.2f %11.2f %9.2f\n", depth, paid.milliseconds, paid.milliseconds / depth,
               paid.mebibytes);
    }
    nsp_close(db);
}

static void write_chain(FILE *out, const void *unused, size_t length)
{
    (void)unused;
    put(out, "@prefix : <http://example.org/> .\n"
             "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
             ":thing a :c0 .\n");
    for (size_t i = 0; i < length; i++)
        put(out, ":c%zu " SC " :c%zu .\n", i, i + 1);
}

static void on_chain(const setting *unused)
{
    (void)unused;
    static const struct {
        const char *pattern;
        unsigned extra_rows;
    } cases[] = {{":c0 " SC " ?class", 0}, {":thing a ?class", 1}};
    nsp_db *const small = load_generated(write_chain, NULL, LONG_CHAIN / GROWTH);
    nsp_db *const large = load_generated(write_chain, NULL, LONG_CHAIN);
    print_growth_header("Under RDFS: chains of 10,000 and 100,000 subclasses");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const workload few = {.rows = LONG_CHAIN / GROWTH + cases[i].extra_rows, .rdfs = true};
        const workload many = {.rows = LONG_CHAIN + cases[i].extra_rows, .rdfs = true};
        print_growth(cases[i].pattern, measure_pattern(small, cases[i].pattern, few),
                     measure_pattern(large, cases[i].pattern, many));
    }
    nsp_close(small);
    nsp_close(large);
}

static _Noreturn void usage(void)
{
    die("usage: paths [size | depth | chain]\n"
        "       paths [--json] (floor | threads) [COPIES]");
}

int main(int count, char **arguments)
{
    static const struct {
        const char *name;
        void (*run)(const setting *given);
        bool takes_setting;
    } parts[] = {{"floor", against_floor, true},
                 {"threads", by_threads, true},
                 {"size", by_size, false},
                 {"depth", by_depth, false},
                 {"chain", on_chain, false}};
    if (answer_as_new_process(count, arguments))
        return 0;
    setting given = {.program = arguments[0], .copies = 1};
    char **rest = arguments + 1;
    given.json = *rest && strcmp(*rest, "--json") == 0;
    rest += given.json;
    const char *const name = *rest ? *rest++ : NULL;
    if (*rest)
        given.copies = number_in(*rest++);
    if (*rest || given.copies == 0 || given.copies > MOST_COPIES || (given.json && !name))
        usage();
    nouns all = read_nouns();
    given.all = &all;
    bool known = false;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (!name || (strcmp(name, parts[i].name) == 0 && (count == 2 || parts[i].takes_setting))) {
            parts[i].run(&given);
            known = true;
        }
    }
    free_nouns(&all);
    if (!known)
        usage();
    return 0;
}
