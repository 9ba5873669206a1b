#include "cli/shell/history.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/shell/words.h"
#include "cli/streams.h"

char *history_path(void)
{
    const char *const chosen = getenv("NSPARQL_HISTORY");
    const char *const state = getenv("XDG_STATE_HOME");
    const char *const home = getenv("HOME");
    if (chosen)
        return *chosen ? strdup(chosen) : NULL;
    if (state && *state == '/')
        return joined(state, "/nsparql/history");
    return home && *home ? joined(home, "/.local/state/nsparql/history") : NULL;
}

static void unescape(char *line)
{
    char *out = line;
    for (const char *in = line; *in && *in != '\n'; in++) {
        const bool is_escape = in[0] == '\\' && (in[1] == 'n' || in[1] == '\\');
        in += is_escape;
        *out++ = (char)(is_escape && *in == 'n' ? '\n' : *in);
    }
    *out = '\0';
}

/* If that fails, the file just stays long. */
static void keep_rest(const char *path, FILE *rest)
{
    struct stat about;
    const bool is_plain = lstat(path, &about) == 0 && S_ISREG(about.st_mode);
    char *const draft = is_plain ? joined(path, "-XXXXXX") : NULL;
    stream out = {.descriptor = draft ? mkstemp(draft) : -1};
    if (out.descriptor >= 0) {
        char bytes[BUFSIZ];
        nsp_status status = NSP_OK;
        while (status == NSP_OK && !feof(rest) && !ferror(rest))
            status = stream_write(&out, bytes, fread(bytes, 1, sizeof bytes, rest));
        if (close(out.descriptor) != 0 || status != NSP_OK || ferror(rest) ||
            rename(draft, path) != 0)
            (void)unlink(draft);
    }
    free(draft);
}

void history_load(const char *path, bool (*take)(void *user, const char *entry), void *user)
{
    FILE *const file = fopen(path, "re");
    if (!file)
        return;
    off_t starts[HISTORY_ENTRIES] = {0}; /* of the latest lines, as a ring */
    size_t count = 0;
    char *line = NULL;
    size_t capacity = 0;
    for (ssize_t length = 0, start = 0; (length = getline(&line, &capacity, file)) > 0;
         start += length) {
        starts[count++ % HISTORY_ENTRIES] = start;
        unescape(line);
        (void)take(user, line);
    }
    if (count / 2 > HISTORY_ENTRIES && fseeko(file, starts[count % HISTORY_ENTRIES], SEEK_SET) == 0)
        keep_rest(path, file);
    free(line);
    (void)fclose(file);
}

static void make_folders(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        (void)mkdir(path, S_IRWXU);
        *slash = '/';
    }
}

static size_t escape(const char *entry, char *line)
{
    size_t length = 0;
    for (; *entry; entry++) {
        if (*entry == '\n' || *entry == '\\')
            line[length++] = '\\';
        line[length++] = (char)(*entry == '\n' ? 'n' : *entry);
    }
    line[length++] = '\n';
    return length;
}

bool history_append(char *path, const char *entry)
{
    if (access(path, F_OK) != 0)
        make_folders(path);
    char *const line = malloc(2 * strlen(entry) + 1);
    stream out = {.descriptor = open(path, O_WRONLY | O_APPEND | O_CREAT, S_IRUSR | S_IWUSR)};
    if (out.descriptor < 0)
        out.failure = errno;
    else if (line)
        (void)stream_write(&out, line, escape(entry, line));
    if (out.descriptor >= 0)
        (void)close(out.descriptor);
    if (out.failure)
        say("the history is not kept in %s: %s", path, strerror(out.failure));
    free(line);
    return !out.failure;
}
