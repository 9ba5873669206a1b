/* What changes cost: to make them, and to query before they are merged. */
#include <string.h>

#include "bench/changes/edits.h"
#include "bench/changes/pending.h"
#include "bench/changes/samples.h"
#include "bench/harness.h"

static _Noreturn void show_usage(void)
{
    die_with(FAULT_IN_USAGE,
             "usage: updates [--json] [--brief] [edits [TRIPLES TRIPLES [SEMANTICS | plain]]]\n"
             "       updates [--json] pending STORE QUERY_FILE_OR_FOLDER [--rdfs]\n"
             "The sizes are at least %d.",
             FEWEST_TRIPLES);
}

/* Removes the flag from the arguments. */
static bool take_flag(int *count, char **arguments, const char *flag)
{
    int kept = 1;
    for (int i = 1; i < *count; i++)
        if (strcmp(arguments[i], flag) != 0)
            arguments[kept++] = arguments[i];
    const bool is_given = kept < *count;
    *count = kept;
    return is_given;
}

static bool is_semantics(const char *name)
{
    nsp_semantics semantics = NSP_SEMANTICS_DEFAULT;
    return strcmp(name, "plain") == 0 || nsp_semantics_named(name, &semantics) == NSP_OK;
}

int main(int argc, char **argv)
{
    const bool json = take_flag(&argc, argv, "--json");
    const unsigned rounds = take_flag(&argc, argv, "--brief") ? 3 : ROUNDS;
    const bool rdfs = take_flag(&argc, argv, "--rdfs");
    if (argc == 4 && strcmp(argv[1], "pending") == 0) {
        time_pending(argv[2], argv[3], rdfs, json);
        return 0;
    }
    if (rdfs || argc == 3 || argc > 5 || (argc > 1 && strcmp(argv[1], "edits") != 0))
        show_usage();
    const unsigned triples[SIZES] = {argc > 3 ? number_in(argv[2]) : 100 * 1000,
                                     argc > 3 ? number_in(argv[3]) : 10 * 1000 * 1000};
    const char *const only = argc == 5 ? argv[4] : NULL;
    if (triples[SMALL] < FEWEST_TRIPLES || triples[LARGE] < FEWEST_TRIPLES ||
        (only && !is_semantics(only)))
        show_usage();
    time_edits(triples, only, rounds, json);
    return 0;
}
