/* nsparql-generate: from the arguments to a generator and the values of its options. */
#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "bench/generate/fatal.h"
#include "bench/generate/generator.h"

#define DIGITS "0123456789"
#define misuse(format, ...)                                                                        \
    die_with(FAULT_IN_USAGE, format "\nTry 'nsparql-generate --help'.", __VA_ARGS__)

enum { HELP_COLUMN = 26 };

static const generator *const generators[] = {
    &powergen_generator,  &universities_generator, &wordnet_generator, &chain_generator,
    &hierarchy_generator, &cycles_generator,       &hubs_generator,    &predicates_generator};

static void print_overview(void)
{
    put(stdout, "nsparql-generate writes benchmark data to standard output, as N-Triples.\n"
                "The same arguments give the same bytes on every machine.\n\n"
                "Usage:\n"
                "  nsparql-generate GENERATOR [OPTION...]\n"
                "  nsparql-generate GENERATOR --help\n"
                "  nsparql-generate --version\n\n"
                "Generators:\n");
    for (size_t i = 0; i < COUNT_OF(generators); i++)
        put(stdout, "  %-14s%s\n", generators[i]->name, generators[i]->summary);
    put(stdout, "\nExamples:\n"
                "  nsparql-generate powergen --classes 1000 --dag --seed 7 > schema.nt\n"
                "  nsparql-generate universities --count 40 > universities.nt\n\n"
                "Exit status: 0 done, 1 WordNet is missing or damaged, 2 wrong usage,\n"
                "5 the system failed.\n");
}

static void print_option(const option *o)
{
    const int padding = HELP_COLUMN - (int)strlen("  --") - (int)strlen(o->name);
    put(stdout, "  --%s%-*s%s\n", o->name, padding, o->kind == FLAG ? "" : " N", o->help);
    if (o->kind == FLAG)
        return;
    put(stdout, "%*s(%.10g to %.10g", HELP_COLUMN, "", o->least, o->most);
    if (o->usual >= o->least)
        put(stdout, "; by default %.10g", o->usual);
    put(stdout, ")\n");
}

static void print_help(const generator *g)
{
    put(stdout, "Usage: nsparql-generate %s [OPTION...]\n\nWrites %s.\n\nOptions:\n", g->name,
        g->summary);
    for (const option *o = g->options; o->name; o++)
        print_option(o);
}

/* An argument, cut short and without the bytes that a terminal would obey. */
typedef struct {
    char text[64];
} excerpt;

static excerpt excerpt_of(const char *argument)
{
    excerpt shown = {{0}};
    for (size_t i = 0; argument[i] && i + 1 < sizeof shown.text; i++)
        shown.text[i] = argument[i] >= ' ' && argument[i] <= '~' ? argument[i] : '?';
    return shown;
}

static const generator *find_generator(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(generators); i++)
        if (strcmp(name, generators[i]->name) == 0)
            return generators[i];
    misuse("unknown generator '%s'", excerpt_of(name).text);
}

static const option *find_option(const generator *g, const char *argument)
{
    if (strncmp(argument, "--", 2) != 0)
        misuse("expected an option of %s, not '%s'", g->name, excerpt_of(argument).text);
    const char *const name = argument + 2;
    const size_t length = strcspn(name, "=");
    for (const option *o = g->options; o->name; o++)
        if (strlen(o->name) == length && strncmp(name, o->name, length) == 0)
            return o;
    misuse("%s has no option '%s'", g->name, excerpt_of(argument).text);
}

static double read_number(const option *o, const char *text)
{
    char *end = NULL;
    const double number = strtod(text, &end);
    const bool is_plain = text[strspn(text, o->kind == REAL ? DIGITS "." : DIGITS)] == '\0';
    if (!is_plain || end == text || *end != '\0' || number < o->least || number > o->most)
        misuse("--%s takes a %snumber from %.10g to %.10g, not '%s'", o->name,
               o->kind == WHOLE ? "whole " : "", o->least, o->most, excerpt_of(text).text);
    return number;
}

static void read_options(const generator *g, char *const *arguments, double *values)
{
    for (const option *o = g->options; o->name; o++)
        values[o - g->options] = o->usual;
    while (*arguments) {
        const char *const equals = strchr(*arguments, '=');
        const option *const o = find_option(g, *arguments++);
        if (o->kind == FLAG && equals)
            misuse("--%s takes no value", o->name);
        if (o->kind != FLAG && !equals && !*arguments)
            misuse("--%s needs a number", o->name);
        values[o - g->options] =
            o->kind == FLAG ? 1 : read_number(o, equals ? equals + 1 : *arguments++);
    }
}

static bool asks_for_help(const char *argument)
{
    return strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0;
}

static void run(const generator *g, char *const *arguments)
{
    for (size_t i = 0; arguments[i]; i++) {
        if (asks_for_help(arguments[i])) {
            print_help(g);
            return;
        }
    }
    double values[MOST_OPTIONS] = {0};
    read_options(g, arguments, values);
    g->write(stdout, values);
}

int main(int argc, char **argv)
{
    program_name = "nsparql-generate";
    if (argc < 2)
        misuse("name a generator, such as %s", generators[0]->name);
    if (asks_for_help(argv[1]))
        print_overview();
    else if (strcmp(argv[1], "--version") == 0)
        put(stdout, "%s %s\n", program_name, VERSION);
    else
        run(find_generator(argv[1]), argv + 2);
    if (fclose(stdout) != 0)
        die_with(FAULT_IN_SYSTEM, "cannot write: %s", strerror(errno));
    return 0;
}
