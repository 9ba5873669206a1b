#include "bench/compare/workload.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>

#include "cli/printable.h"
#include "cli/streams.h"

#define QUERY_EXTENSION ".rq"
#define UPDATE_EXTENSION ".ru"

static bool has_extension(const char *name, const char *extension)
{
    const char *const dot = strrchr(name, '.');
    return dot && dot > name && strcasecmp(dot, extension) == 0;
}

static size_t length_without_extension(const char *name)
{
    const bool is_known =
        has_extension(name, QUERY_EXTENSION) || has_extension(name, UPDATE_EXTENSION);
    return is_known ? (size_t)(strrchr(name, '.') - name) : strlen(name);
}

static outcome set_name(trial *t, const char *name)
{
    size_t length = 0;
    free(t->name);
    t->name = NULL;
    FILE *const out = open_memstream(&t->name, &length);
    if (!out)
        return out_of_memory();
    put_printable(out, name);
    TRY(close_text(out));
    t->name[length_without_extension(t->name)] = '\0';
    return DONE;
}

static outcome add_trial(results *all, trial **added)
{
    trial *const grown = realloc(all->trials, (all->trial_count + 1) * sizeof *grown);
    if (!grown)
        return out_of_memory();
    all->trials = grown;
    *added = &grown[all->trial_count++];
    **added = (trial){0};
    return DONE;
}

static outcome add_text(results *all, const char *text)
{
    trial *t = NULL;
    TRY(add_trial(all, &t));
    t->text = (query_text){strdup(text), strlen(text)};
    if (!t->text.bytes)
        return out_of_memory();
    TRY(find_shape(&t->text, &t->shape));
    return set_name(t, t->shape.is_update ? "update" : "query");
}

static const char *last_part(const char *path)
{
    const char *const slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* `folder` may be "". */
static outcome add_file(const request *asked, results *all, const char *folder, const char *name)
{
    trial *t = NULL;
    TRY(add_trial(all, &t));
    const size_t size = strlen(folder) + strlen(name) + sizeof "/";
    t->file = malloc(size);
    if (!t->file)
        return out_of_memory();
    (void)snprintf(t->file, size, "%s%s%s", folder, *last_part(folder) ? "/" : "", name);
    TRY(set_name(t, last_part(input_name(t->file))));
    TRY(read_query_text(t->file, asked->encoding, &t->text));
    t->shape.is_update = has_extension(name, UPDATE_EXTENSION);
    return find_shape(&t->text, &t->shape);
}

/* Hidden files are what editors and archivers leave behind. */
static int is_query(const struct dirent *entry)
{
    return entry->d_name[0] != '.' && entry->d_name[length_without_extension(entry->d_name)];
}

static outcome add_folder(const request *asked, results *all, const char *folder)
{
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, is_query, alphasort);
    if (count < 0)
        return input_failed(folder, errno);
    outcome result =
        count > 0 ? DONE
                  : fail(BAD_INPUT,
                         "%s has no *" QUERY_EXTENSION " file, and no *" UPDATE_EXTENSION, folder);
    for (int i = 0; i < count; i++) {
        if (result == DONE)
            result = add_file(asked, all, folder, entries[i]->d_name);
        free(entries[i]);
    }
    free(entries);
    return result;
}

/* Files of one name in different folders go by their paths. */
static outcome tell_namesakes_apart(results *all)
{
    trial *const end = all->trials + all->trial_count;
    for (trial *t = all->trials; t < end; t++) {
        bool has_namesake = false;
        for (trial *later = t + 1; later < end; later++) {
            if (strcmp(t->name, later->name) == 0 && t->shape.is_update == later->shape.is_update) {
                has_namesake = true;
                TRY(set_name(later, later->file));
            }
        }
        if (has_namesake)
            TRY(set_name(t, t->file));
    }
    return DONE;
}

outcome read_workload(const request *asked, results *all)
{
    if (asked->text)
        TRY(add_text(all, asked->text));
    for (size_t i = 0; i < asked->text_file_count; i++) {
        const char *const path = asked->text_files[i];
        struct stat about;
        if (!is_standard_input(path) && stat(path, &about) == 0 && S_ISDIR(about.st_mode))
            TRY(add_folder(asked, all, path));
        else
            TRY(add_file(asked, all, "", path));
    }
    return tell_namesakes_apart(all);
}

void workload_free(results *all)
{
    for (size_t i = 0; i < all->trial_count; i++) {
        trial *const t = &all->trials[i];
        free(t->name);
        free(t->file);
        free(t->text.bytes);
        shape_free(&t->shape);
    }
    free(all->trials);
}
