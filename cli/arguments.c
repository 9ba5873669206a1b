/* getopt_long would take abbreviations, which each new option could break, and it echoes what it
 * does not know straight to the terminal. */
#include "cli/arguments.h"

#include <stdlib.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/options.h"
#include "cli/streams.h"

static bool is(const char *argument, const char *name)
{
    return strcmp(argument, name) == 0;
}

static bool asks_for_help(const char *argument)
{
    return is(argument, "--help") || is(argument, "-h");
}

/* Applies the option at `*cursor`, and leaves the cursor on the last argument that it used. */
static outcome take_option(request *asked, char *const **cursor)
{
    const char *const argument = **cursor;
    const option *const own = find_option(asked->command->options, argument);
    const option *const row = own ? own : find_option(common_options, argument);
    if (!row)
        return fail(WRONG_USAGE, "unknown option '%s'", argument);
    if (!command_has(asked, row->needs))
        return fail(WRONG_USAGE, "%s does not take %s", asked->command->name, row->name);
    return apply_option(asked, row, argument, takes_next(row, argument) ? *++*cursor : NULL);
}

static outcome take_options_and_operands(request *asked, char *const *cursor)
{
    for (bool options_ended = false; *cursor && !asked->help; cursor++) {
        if (options_ended || **cursor != '-' || is_standard_input(*cursor))
            asked->data[asked->data_count++] = (data_source){.file = *cursor};
        else if (is(*cursor, "--"))
            options_ended = true;
        else if (asks_for_help(*cursor))
            asked->help = true;
        else
            TRY(take_option(asked, &cursor));
    }
    return DONE;
}

/* Takes the first operand out of the data. Only when every option has been seen is it known whether
 * it is data. NULL if there is none. */
static const char *take_first(request *asked)
{
    data_source *first = asked->data;
    data_source *const end = asked->data + asked->data_count;
    while (first < end && first->named)
        first++;
    if (first == end)
        return NULL;
    const char *const operand = first->file;
    memmove(first, first + 1, (size_t)(end - first - 1) * sizeof *first);
    asked->data_count--;
    return operand;
}

/* Each message starts with the program's name already. */
static const char *subject(const request *asked)
{
    return program_is_command() ? "this command" : asked->command->name;
}

static outcome take_text(request *asked)
{
    asked->text = take_first(asked);
    if (!asked->text)
        return fail(WRONG_USAGE, "%s needs its text, or -f FILE", subject(asked));
    if (is_standard_input(asked->text))
        return fail(WRONG_USAGE, "the text comes first; -f - reads it from standard input");
    return DONE;
}

static outcome take_store(request *asked)
{
    asked->store = take_first(asked);
    if (!asked->store || is_standard_input(asked->store) || !*asked->store)
        return fail(WRONG_USAGE, "%s needs the path of a store%s", asked->command->name,
                    asked->text ? " after its text" : "");
    if (asked->data_count > 0 && !command_has(asked, READS_DATA))
        return fail(WRONG_USAGE, "%s takes one store", asked->command->name);
    return DONE;
}

static outcome take_database(request *asked)
{
    asked->database = take_first(asked);
    if (!asked->database || is_standard_input(asked->database) || !*asked->database)
        return fail(WRONG_USAGE, "%s needs a database: an SQLite file, or a postgresql:// URL",
                    asked->command->name);
    if (asked->data_count > 0 && !command_has(asked, READS_DATA))
        return fail(WRONG_USAGE, "%s takes one database", asked->command->name);
    if (asked->is_data_only && asked->has_dependencies)
        return fail(WRONG_USAGE, "--fd adds to the schema, which --data-only leaves out");
    return DONE;
}

static outcome check_inputs(const request *asked)
{
    size_t readers = command_has(asked, CONVERSES);
    for (size_t i = 0; i < asked->text_file_count; i++)
        readers += is_standard_input(asked->text_files[i]);
    for (size_t i = 0; i < asked->data_count; i++)
        readers += is_standard_input(asked->data[i].file);
    if (readers > 1)
        return fail(WRONG_USAGE, "standard input can be read only once");
    if (asked->has_semantics_or_cut && !asked->is_update &&
        !command_has(asked, EDITS_STORE | MEASURES))
        return fail(WRONG_USAGE, "--semantics and --cut need --update");
    if (asked->format != NSP_FORMAT_AUTO && !asked->is_dry_run && command_has(asked, EDITS_STORE))
        return fail(WRONG_USAGE, "--format needs --dry-run");
    if (asked->data_count == 0 && command_has(asked, NEEDS_DATA))
        return fail(WRONG_USAGE, "%s needs a data file; - is standard input", subject(asked));
    return DONE;
}

static outcome choose_command(request *asked, const char *name)
{
    for (const command *row = commands; row->name; row++) {
        if (is(name, row->name)) {
            asked->command = row;
            return DONE;
        }
    }
    if (*name == '-')
        return fail(WRONG_USAGE, "the command comes first, and options such as '%s' after it",
                    name);
    return fail(WRONG_USAGE, "unknown command '%s'", name);
}

static outcome new_options(nsp_options **made)
{
    TRY(check_status(nsp_options_new(made)));
    return check_status(nsp_options_set_warning_handler(*made, report_warning, NULL));
}

/* `rest` is what follows the command: fewer than `count` arguments. */
static outcome take_arguments(request *asked, size_t count, char *const *rest)
{
    asked->data = calloc(count, sizeof *asked->data);
    asked->text_files = calloc(count, sizeof *asked->text_files);
    if (!asked->data || !asked->text_files)
        return out_of_memory();
    TRY(new_options(&asked->loading));
    TRY(new_options(&asked->querying));
    TRY(take_options_and_operands(asked, rest));
    if (asked->help)
        return DONE;
    if (command_has(asked, TAKES_TEXT) && asked->text_file_count == 0)
        TRY(take_text(asked));
    if (command_has(asked, TAKES_STORE))
        TRY(take_store(asked));
    if (command_has(asked, TAKES_DATABASE))
        TRY(take_database(asked));
    return check_inputs(asked);
}

outcome parse_arguments(size_t count, char *const *arguments, request *asked)
{
    asked->version = count > 1 && is(arguments[1], "--version");
    if (asked->version)
        return DONE;
    if (count > 0 && program_is_command()) {
        asked->command = commands;
        return take_arguments(asked, count, arguments + 1);
    }
    if (count < 2)
        return fail(WRONG_USAGE, "a command is needed, such as query");
    asked->help = asks_for_help(arguments[1]) || is(arguments[1], "help");
    if (asked->help)
        return count > 2 ? choose_command(asked, arguments[2]) : DONE;
    TRY(choose_command(asked, arguments[1]));
    return take_arguments(asked, count, arguments + 2);
}

void request_free(request *asked)
{
    free(asked->data);
    free(asked->text_files);
    nsp_options_free(asked->loading);
    nsp_options_free(asked->querying);
}
