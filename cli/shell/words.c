#include "cli/shell/words.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Follows the quoting at `text`. Returns the bytes there that are only syntax: 0 or 1. */
static size_t follow_quotes(const char *text, char *quote)
{
    if (*text == '\\')
        return text[1] != '\0';
    if (*quote ? *text != *quote : *text != '"' && *text != '\'')
        return 0;
    *quote = (char)(*quote ? '\0' : *text);
    return 1;
}

size_t word_length(const char *text)
{
    size_t length = 0;
    for (char quote = '\0'; text[length] && (quote || !strchr(" \t", text[length])); length++)
        if (follow_quotes(text + length, &quote) && text[length] == '\\')
            length++;
    return length;
}

char *take_word(char **rest)
{
    char *const word = *rest + strspn(*rest, " \t");
    char *const end = word + word_length(word);
    *rest = end + strspn(end, " \t");
    *end = '\0';
    return *word ? word : NULL;
}

char *unquote(char *word)
{
    char *out = word;
    char quote = '\0';
    for (const char *in = word; *in; in++) {
        if (!follow_quotes(in, &quote))
            *out++ = *in;
        else if (*in == '\\')
            *out++ = *++in;
    }
    *out = '\0';
    return word;
}

char *path_of(char *word)
{
    const char *const home = strncmp(word, "~/", 2) == 0 ? getenv("HOME") : NULL;
    return home ? joined(home, unquote(word + 1)) : strdup(unquote(word));
}

char *joined(const char *first, const char *second)
{
    const size_t size = strlen(first) + strlen(second) + 1;
    char *const both = malloc(size);
    if (both)
        (void)snprintf(both, size, "%s%s", first, second);
    return both;
}

outcome take_only_path(char *argument, char **path)
{
    char *const word = take_word(&argument);
    if (*argument)
        return fail(WRONG_USAGE, "one file is expected; put a name that has spaces in quotes");
    *path = word ? path_of(word) : NULL;
    return word && !*path ? out_of_memory() : DONE;
}
