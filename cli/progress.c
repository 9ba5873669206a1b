#include "cli/progress.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/printable.h"

#define ERASE_REST "\033[K"
#define FIRST_SECONDS 1.0
#define REDRAW_SECONDS 0.1

enum { BAR_WIDTH = 24 };

static atomic_bool is_shown;
static bool is_stopped;
static double next_draw = FIRST_SECONDS;

/* A job in the background must not write over the shell's prompt. */
static bool has_terminal(void)
{
    const char *const kind = getenv("TERM");
    const pid_t foreground = tcgetpgrp(STDERR_FILENO);
    return isatty(STDERR_FILENO) && !(kind && strcmp(kind, "dumb") == 0) &&
           (foreground < 0 || foreground == getpgrp());
}

static const char *name_of(nsp_phase phase)
{
    static const char *const names[] = {
        [NSP_PHASE_QUERYING] = "querying",  [NSP_PHASE_READING] = "reading",
        [NSP_PHASE_INDEXING] = "indexing",  [NSP_PHASE_WAITING] = "waiting",
        [NSP_PHASE_WRITING] = "writing",    [NSP_PHASE_VERIFYING] = "verifying",
        [NSP_PHASE_INFERRING] = "inferring"};
    return (size_t)phase < sizeof names / sizeof *names ? names[phase] : "working";
}

static void draw(double seconds, nsp_phase phase, uint64_t done, uint64_t total)
{
    char bar[BAR_WIDTH + 16] = "";
    char bytes[32] = "";
    char line[128];
    if (total > 0) {
        const double share = (double)done / (double)total;
        (void)snprintf(bar, sizeof bar, "  [%*s] %3d%%", BAR_WIDTH, "", (int)(100 * share));
        memset(strchr(bar, '[') + 1, '#', (size_t)(BAR_WIDTH * share));
    }
    if (phase == NSP_PHASE_READING || phase == NSP_PHASE_WRITING)
        (void)snprintf(bytes, sizeof bytes, "  %.1f MiB", (double)done / (1 << 20));
    (void)snprintf(line, sizeof line, "%-9s%s%s  %d s", name_of(phase), bar, bytes, (int)seconds);
    is_shown = true;
    /* A line that wrapped could not be erased. */
    (void)fprintf(stderr, "\r%.*s" ERASE_REST, terminal_columns(STDERR_FILENO) - 1, line);
    (void)fflush(stderr);
}

void progress_show(double seconds, nsp_phase phase, uint64_t done, uint64_t total)
{
    if (is_stopped || seconds < next_draw)
        return;
    next_draw = seconds + REDRAW_SECONDS;
    if (has_terminal())
        draw(seconds, phase, done, total);
}

void progress_clear(void)
{
    static const char erase[] = "\r" ERASE_REST;
    if (!is_shown)
        return;
    const ssize_t ignored = write(STDERR_FILENO, erase, sizeof erase - 1);
    (void)ignored;
    is_shown = false;
}

void progress_stop(void)
{
    progress_clear();
    is_stopped = true;
}

void progress_restart(void)
{
    is_stopped = false;
    next_draw = FIRST_SECONDS;
}
