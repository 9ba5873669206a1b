#include "cli/help.h"

#include <stdio.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/options.h"

enum { HELP_COLUMN = 24 };

static void print_option(const option *row)
{
    int column = printf("  %s %s", row->name, row->value ? row->value : "");
    for (const char *line = row->help; *line; column = 0) {
        const int length = (int)strcspn(line, "\n");
        printf("%*s%.*s\n", HELP_COLUMN - column, "", length, line);
        line += length + (line[length] == '\n');
    }
}

static void print_options(unsigned traits, const option *own)
{
    if (traits & READS_DATA)
        printf("\nDATA is N-Triples, N-Quads, Turtle, TriG or RDF/XML, plain or compressed, or a\n"
               "store; - is standard input.\n");
    printf("\nOptions, anywhere%s:\n", program_is_command() ? "" : " after the command");
    for (const option *row = own; row && row->name; row++)
        print_option(row);
    for (const option *row = common_options; row->name; row++)
        if ((row->needs & traits) && !find_option(own, row->name))
            print_option(row);
}

static void print_overview(void)
{
    printf("nsparql answers SPARQL queries with nested regular paths, and under RDFS\n"
           "without building the closure.\n\nUsage:\n");
    for (const command *row = commands; row->name; row++)
        printf("  nsparql %-8s%s\n%*s%s\n", row->name, row->operands, HELP_COLUMN, "",
               row->summary);
    printf("  nsparql COMMAND --help\n  nsparql --version\n");
    print_options(~0U, NULL);
    printf("\nExamples:\n");
    for (const command *row = commands; row->name; row++)
        printf("%.*s\n", (int)strcspn(row->examples, "\n"), row->examples);
    printf("\nExit status: 0 done, 1 a bad or missing query, file or store, 2 wrong usage,\n"
           "3 a limit was hit or Ctrl-C, 4 the answer is no (no proof, a refused update, a\n"
           "violated constraint, not in normal form), 5 the system failed.\n");
}

static void print_name(FILE *out, const command *about)
{
    (void)fputs(program_name, out);
    if (about && !program_is_command())
        (void)fprintf(out, " %s", about->name);
}

void point_to_help(const command *about)
{
    (void)fputs("Try '", stderr);
    print_name(stderr, about);
    (void)fputs(" --help'.\n", stderr);
}

void print_help(const command *about)
{
    if (!about) {
        print_overview();
        return;
    }
    print_name(stdout, about);
    printf(": %s\n\nUsage: ", about->summary);
    print_name(stdout, about);
    printf(" %s\n\n%s", about->operands, about->details);
    print_options(about->traits, about->options);
    printf("\nExamples:\n%s", about->examples);
}
