/* Running build/nsparql, without a shell. */
#ifndef TESTS_SUPPORT_COMMAND_H
#define TESTS_SUPPORT_COMMAND_H

#include <stdio.h>
#include <sys/types.h>

#include "tests/support/test.h"

typedef struct {
    /* Set these before it starts. */
    const char *program;          /* its path, if it is not build/nsparql */
    const char *const *arguments; /* without the program's name; ends with NULL */
    nsp_text input;
    int input_descriptor;  /* if not 0, read in place of `input` */
    int output_descriptor; /* if not 0, written in place of `out` */
    int error_descriptor;  /* if not 0, written in place of `err` */
    size_t address_space;  /* if not 0, as by ulimit -v; but the sanitizers cannot live with it */

    /* While it runs. */
    pid_t process;
    FILE *out_file, *err_file;

    /* When it has ended. */
    size_t peak_resident; /* bytes; never less than the test itself held at the start */
    int status;           /* the exit status, or minus the signal that killed it */
    char *out, *err;
    size_t out_length;
} command;

#define ARGUMENTS(...) ((const char *const[]){__VA_ARGS__, NULL})

/** A program that has not ended after two minutes is killed. */
void command_start(command *c);
void command_wait(command *c);
command command_run(command c);
void command_free(command *c);

#define run_nsparql(...) command_run((command){.arguments = ARGUMENTS(__VA_ARGS__)})

/** These check how the command has ended, and free it.
 *  Success is status 0 and exactly `out`, with nothing on standard error.
 *  Failure is `status` and no output, with `message` somewhere on standard error. */
void assert_prints(command ended, const char *out);
void assert_fails(command ended, int status, const char *message);

void assert_contains(const char *text, const char *part);

/** A cmocka set-up that makes a new, empty working directory, and the tear-down that removes it. */
int scratch_setup(void **state);
int scratch_teardown(void **state);
#define scratch_test(test) cmocka_unit_test_setup_teardown(test, scratch_setup, scratch_teardown)

/** Removes the folder with all that is in it, and returns 0 if that worked. */
int remove_tree(const char *folder);

void write_scratch_file(const char *name, nsp_text contents);

/** The file's bytes, and a NUL after them; free them. */
char *read_whole(const char *path, size_t *length);

#endif
