#include "tests/support/command.h"

#include <ftw.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_ARGUMENTS = 64, PATIENCE_SECONDS = 120, CANNOT_RUN = 127 };

static FILE *temporary_file(nsp_text contents)
{
    FILE *const file = tmpfile();
    assert_non_null(file);
    if (contents.length > 0)
        assert_int_equal(fwrite(contents.bytes, 1, contents.length, file), contents.length);
    assert_int_equal(fseek(file, 0, SEEK_SET), 0);
    return file;
}

static void become_program(const command *c, int input, const char *const *arguments)
{
    const int output = c->output_descriptor ? c->output_descriptor : fileno(c->out_file);
    const int errors = c->error_descriptor ? c->error_descriptor : fileno(c->err_file);
    const struct rlimit space = {c->address_space, c->address_space};
    if (c->address_space && !SANITIZED && setrlimit(RLIMIT_AS, &space) != 0)
        _exit(CANNOT_RUN);
    alarm(PATIENCE_SECONDS);
    /* The tests may run as a background job, which would hand down an ignored SIGINT. */
    if (signal(SIGINT, SIG_DFL) != SIG_ERR && dup2(input, STDIN_FILENO) >= 0 &&
        dup2(output, STDOUT_FILENO) >= 0 && dup2(errors, STDERR_FILENO) >= 0)
        execv(arguments[0], (char *const *)arguments);
    _exit(CANNOT_RUN);
}

void command_start(command *c)
{
    const char *arguments[MOST_ARGUMENTS + 2] = {c->program ? c->program : BUILD_DIR "/nsparql"};
    for (size_t i = 0; c->arguments[i]; i++) {
        assert_true(i < MOST_ARGUMENTS);
        arguments[i + 1] = c->arguments[i];
    }
    FILE *const in_file = temporary_file(c->input);
    c->out_file = temporary_file((nsp_text){0});
    c->err_file = temporary_file((nsp_text){0});
    c->process = fork();
    assert_true(c->process >= 0);
    if (c->process == 0)
        become_program(c, c->input_descriptor ? c->input_descriptor : fileno(in_file), arguments);
    assert_int_equal(fclose(in_file), 0);
}

static char *read_and_close(FILE *file, size_t *length)
{
    assert_int_equal(fseek(file, 0, SEEK_END), 0);
    *length = (size_t)ftell(file);
    assert_int_equal(fseek(file, 0, SEEK_SET), 0);
    char *const text = calloc(*length + 1, 1);
    assert_non_null(text);
    assert_int_equal(fread(text, 1, *length, file), *length);
    assert_int_equal(fclose(file), 0);
    return text;
}

void command_wait(command *c)
{
    int how = 0;
    struct rusage usage;
    assert_int_equal(wait4(c->process, &how, 0, &usage), c->process);
    c->peak_resident = (size_t)usage.ru_maxrss * 1024;
    c->status = WIFEXITED(how) ? WEXITSTATUS(how) : -WTERMSIG(how);
    c->out = read_and_close(c->out_file, &c->out_length);
    c->err = read_and_close(c->err_file, &(size_t){0});
}

command command_run(command c)
{
    command_start(&c);
    command_wait(&c);
    return c;
}

void command_free(command *c)
{
    free(c->out);
    free(c->err);
}

static void assert_status(const command *ended, int status)
{
    if (ended->status != status)
        fail_msg("exit status %d, not %d, after:\n%s", ended->status, status, ended->err);
}

void assert_contains(const char *text, const char *part)
{
    if (!strstr(text, part))
        fail_msg("\"%s\" is not in:\n%s", part, text);
}

void assert_prints(command ended, const char *out)
{
    assert_status(&ended, 0);
    assert_string_equal(ended.out, out);
    assert_string_equal(ended.err, "");
    command_free(&ended);
}

void assert_fails(command ended, int status, const char *message)
{
    assert_status(&ended, status);
    assert_string_equal(ended.out, "");
    assert_contains(ended.err, message);
    command_free(&ended);
}

int scratch_setup(void **state)
{
    char *const folder = strdup(BUILD_DIR "/scratch-XXXXXX");
    *state = folder;
    return folder && mkdtemp(folder) ? chdir(folder) : -1;
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *place)
{
    (void)about;
    (void)kind;
    (void)place;
    return remove(path);
}

int remove_tree(const char *folder)
{
    return nftw(folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
}

int scratch_teardown(void **state)
{
    const int failed = chdir(BUILD_DIR) || remove_tree(*state);
    free(*state);
    return -failed;
}

void write_scratch_file(const char *name, nsp_text contents)
{
    FILE *const file = fopen(name, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(contents.bytes, 1, contents.length, file), contents.length);
    assert_int_equal(fclose(file), 0);
}

char *read_whole(const char *path, size_t *length)
{
    FILE *const file = fopen(path, "rb");
    assert_non_null(file);
    return read_and_close(file, length);
}
