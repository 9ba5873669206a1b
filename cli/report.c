#include "cli/report.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "cli/printable.h"
#include "cli/progress.h"

/* Nothing here checks that standard error took the text: there is nowhere else to complain. */

enum { LINE_SIZE = 2048 };

static const char *script_name;
static uint64_t script_line;

void report_from(const char *script, uint64_t line)
{
    script_name = script;
    script_line = line;
}

static void print_origin(void)
{
    if (!script_name) {
        (void)fputs(program_name, stderr);
        return;
    }
    put_printable(stderr, script_name);
    (void)fprintf(stderr, ":%" PRIu64, script_line);
}

/* Where `text` may go on with a password, as it may if a database's URL was given in the wrong
 * place; or NULL. */
static const char *find_secret(const char *text)
{
    static const char keyword[] = "password=";
    for (const char *at = text; *at; at++) {
        if (strncasecmp(at, keyword, sizeof keyword - 1) == 0)
            return at + sizeof keyword - 1;
        if (strncasecmp(at, "postgres:", 9) == 0 || strncasecmp(at, "postgresql:", 11) == 0)
            if (strpbrk(at, "@?"))
                return strchr(at, ':') + 1;
    }
    return NULL;
}

static void put_discreetly(const char *text)
{
    char shown[LINE_SIZE];
    const char *const secret = find_secret(text);
    if (secret)
        (void)snprintf(shown, sizeof shown, "%.*s...%s", (int)(secret - text), text,
                       text[strlen(text) - 1] == '\'' ? "'" : "");
    put_printable(stderr, secret ? shown : text);
}

void say(const char *format, ...)
{
    char line[LINE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    progress_clear();
    print_origin();
    (void)fputs(": ", stderr);
    put_discreetly(length < 0 ? format : line);
    (void)fputs(length < (int)sizeof line ? "\n" : "...\n", stderr);
}

static outcome outcome_of(nsp_status status)
{
    switch (status) {
    case NSP_OK:
    case NSP_ROW:
    case NSP_DONE:
        return DONE;
    case NSP_ERR_SYNTAX:
    case NSP_ERR_NOT_FOUND:
    case NSP_ERR_UNSUPPORTED:
    case NSP_ERR_DAMAGED:
    case NSP_ERR_EXISTS:
        return BAD_INPUT;
    case NSP_ERR_MISUSE:
        return WRONG_USAGE;
    case NSP_ERR_LIMIT:
    case NSP_ERR_CANCELLED:
    case NSP_ERR_NO_MEMORY:
        return LIMIT_HIT;
    case NSP_ERR_REFUSED:
        return ANSWER_IS_NO;
    case NSP_ERR_IO:
        break;
    }
    return SYSTEM_FAILED;
}

/* FILE:LINE:COLUMN is the form that editors jump to. The library's strings are safe as they are. */
static void print_error(const char *severity, const nsp_error *error)
{
    const char *const source = nsp_error_source(error);
    progress_clear();
    if (!*source || (script_name && strcmp(source, script_name) != 0)) {
        print_origin();
        (void)fputs(*source ? ": " : "", stderr);
    }
    put_discreetly(source);
    if (nsp_error_line(error) > 0)
        (void)fprintf(stderr, ":%" PRIu64, nsp_error_line(error));
    if (nsp_error_column(error) > 0)
        (void)fprintf(stderr, ":%" PRIu64, nsp_error_column(error));
    (void)fprintf(stderr, ": %s%s\n", severity, nsp_error_message(error));
    if (*nsp_error_excerpt(error))
        (void)fprintf(stderr, "%s\n", nsp_error_excerpt(error));
}

outcome check_status(nsp_status status)
{
    if (status == NSP_ERR_NO_MEMORY)
        return out_of_memory();
    if (outcome_of(status) != DONE)
        say("%s", nsp_status_string(status));
    return outcome_of(status);
}

outcome check_error(nsp_status status, const nsp_error *error)
{
    if (status == NSP_ERR_NO_MEMORY)
        return out_of_memory();
    if (outcome_of(status) != DONE)
        print_error("", error);
    return outcome_of(status);
}

void report_warning(void *unused, const nsp_error *warning)
{
    (void)unused;
    print_error("warning: ", warning);
}
