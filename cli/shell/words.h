/* The words of a dot-command. */
#ifndef CLI_SHELL_WORDS_H
#define CLI_SHELL_WORDS_H

#include "cli/report.h"

/** The length of the word at `text`: as far as a space that is neither quoted nor escaped. */
size_t word_length(const char *text);

/** Ends the next word in place, and moves `*rest` past it. NULL if there is none. */
char *take_word(char **rest);

/** Takes the quotes and backslashes out of a word. */
char *unquote(char *word);

/** The path that a word means, which the caller frees; `~/` is the home folder. NULL if memory is
 *  short. */
char *path_of(char *word);

/** The path that is all of `argument`, or NULL if that is empty. */
outcome take_only_path(char *argument, char **path);

/** A new string, or NULL. */
char *joined(const char *first, const char *second);

#endif
