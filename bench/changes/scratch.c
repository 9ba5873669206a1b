#include "bench/changes/scratch.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bench/generate/fatal.h"

/* Not in /tmp, which may be memory, where a sync costs nothing. */
static char folder[] = SCRATCH_DIR "/updates-XXXXXX";

static void remove_folder(void)
{
    DIR *const entries = opendir(folder);
    if (!entries)
        return;
    for (const struct dirent *entry = readdir(entries); entry; entry = readdir(entries))
        (void)unlinkat(dirfd(entries), entry->d_name, 0);
    (void)closedir(entries);
    (void)rmdir(folder);
}

path scratch_store(const char *name, unsigned number)
{
    static int is_made;
    if (!is_made && (!mkdtemp(folder) || atexit(remove_folder) != 0))
        die("cannot make %s: %s", folder, strerror(errno));
    is_made = 1;
    path store;
    (void)snprintf(store.text, sizeof store.text, "%s/%s-%u.nsp", folder, name, number);
    return store;
}

void copy_store(const char *from, const char *to)
{
    static char buffer[1 << 20];
    FILE *const in = fopen(from, "rb");
    if (!in)
        die("cannot read %s: %s", from, strerror(errno));
    (void)remove(to); /* it need not exist */
    FILE *const out = fopen(to, "wb");
    if (!out)
        die("cannot create %s: %s", to, strerror(errno));
    while (!feof(in) && !ferror(in) && !ferror(out))
        (void)fwrite(buffer, 1, fread(buffer, 1, sizeof buffer, in), out);
    if (ferror(in) || ferror(out) || fflush(out) != 0 || fsync(fileno(out)) != 0 ||
        fclose(out) != 0 || fclose(in) != 0)
        die("cannot copy %s: %s", from, strerror(errno));
}
