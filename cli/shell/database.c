#include "cli/shell/database.h"

#include <inttypes.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/loading.h"
#include "cli/shell/words.h"

bool is_store(const char *path)
{
    struct stat about;
    nsp_db *db = NULL;
    const bool opens = stat(path, &about) == 0 && S_ISREG(about.st_mode) &&
                       nsp_open_store(path, NSP_STORE_READ, &db, NULL) == NSP_OK;
    nsp_close(db);
    return opens;
}

/* ---- Transactions -------------------------------------------------------------------------- */

/* With the options for queries, whose timeout ends a wait for another writer. */
outcome dot_begin(shell *sh)
{
    TRY(check_database(sh->work, nsp_begin(sh->work->db, sh->settings.querying)));
    sh->in_transaction = true;
    return DONE;
}

outcome dot_commit(shell *sh)
{
    const outcome result = check_database(sh->work, nsp_commit(sh->work->db, sh->settings.loading));
    if (result != DONE && sh->in_transaction)
        say("the transaction is rolled back");
    sh->in_transaction = false;
    return result;
}

outcome dot_rollback(shell *sh)
{
    sh->in_transaction = false;
    return check_database(sh->work, nsp_rollback(sh->work->db));
}

/* ---- Opening ------------------------------------------------------------------------------- */

static outcome open_into_session(shell *sh, const char *store, const data_source *data,
                                 size_t count)
{
    session *const work = sh->work;
    if (!store) {
        TRY(check_status(nsp_open_memory(&work->db)));
        TRY(set_limits(work));
        return load_sources(work, data, count);
    }
    const bool is_new = access(store, F_OK) != 0;
    const nsp_store_mode existing = access(store, W_OK) == 0 ? NSP_STORE_WRITE : NSP_STORE_READ;
    TRY(open_store(store, is_new ? NSP_STORE_CREATE : existing, &work->db));
    TRY(set_limits(work));
    if (is_new)
        TRY(dot_begin(sh));
    return is_new ? dot_commit(sh) : DONE;
}

outcome open_database(shell *sh, const data_source *data, size_t count, bool creates)
{
    const bool is_one_store = count == 1 && !data->named && (creates || is_store(data->file));
    if (creates && !is_one_store)
        return fail(WRONG_USAGE, "--create takes the path of one store");
    char *const store = is_one_store ? strdup(data->file) : NULL;
    if (is_one_store && !store)
        return out_of_memory();
    nsp_db *const earlier = sh->work->db;
    sh->work->db = NULL;
    const outcome result = open_into_session(sh, store, data, count);
    nsp_close(result == DONE ? earlier : sh->work->db);
    free(result == DONE ? sh->store : store);
    if (result != DONE) {
        sh->work->db = earlier;
        return result;
    }
    sh->store = store;
    sh->told_of_memory = false;
    return DONE;
}

outcome describe_database(const shell *sh)
{
    uint64_t triples = 0;
    TRY(check_database(sh->work, nsp_count(sh->work->db, &triples, NULL)));
    if (!sh->store)
        say("%" PRIu64 " triple%s in memory", triples, plural(triples));
    else
        say("%" PRIu64 " triple%s in the store %s%s", triples, plural(triples), sh->store,
            access(sh->store, W_OK) == 0 ? "" : ", which is read-only");
    return DONE;
}

/* ---- .open and .load ----------------------------------------------------------------------- */

typedef struct {
    request asked; /* its data alone */
    char **paths;  /* which that points into */
    bool creates;
} operands;

static outcome take_operands(char *argument, operands *found)
{
    request *const asked = &found->asked;
    asked->data = calloc(strlen(argument) + 1, sizeof *asked->data);
    found->paths = (char **)calloc(strlen(argument) + 1, sizeof *found->paths);
    if (!asked->data || !found->paths)
        return out_of_memory();
    for (char *word = take_word(&argument), **path = found->paths; word;
         word = take_word(&argument)) {
        const bool is_named = strcmp(word, "--named") == 0 && *argument;
        if (strcmp(word, "--create") == 0) {
            found->creates = true;
            continue;
        }
        if (*word == '-' && !is_named)
            return fail(WRONG_USAGE, "expected a file, found '%s'", word);
        *path = path_of(is_named ? take_word(&argument) : word);
        if (!*path)
            return out_of_memory();
        if (is_named)
            TRY(add_named(asked, *path++));
        else
            asked->data[asked->data_count++] = (data_source){.file = *path++};
        if (is_standard_input(asked->data[asked->data_count - 1].file))
            return fail(WRONG_USAGE, "standard input is where the shell's statements come from");
    }
    return DONE;
}

static outcome with_operands(shell *sh, char *argument, outcome (*act)(shell *, const operands *))
{
    operands found = {0};
    outcome result = take_operands(argument, &found);
    if (result == DONE)
        result = act(sh, &found);
    for (char **path = found.paths; path && *path; path++)
        free(*path);
    free((void *)found.paths);
    free(found.asked.data);
    return result;
}

static outcome open_operands(shell *sh, const operands *found)
{
    if (sh->in_transaction)
        return fail(WRONG_USAGE, "a transaction is open: use .commit or .rollback first");
    if (found->asked.data_count == 0)
        return fail(WRONG_USAGE, ".open needs a store, or files");
    TRY(open_database(sh, found->asked.data, found->asked.data_count, found->creates));
    return sh->shows_changes ? describe_database(sh) : DONE;
}

/* A store is written once for all the files, and takes all of them or none. */
static outcome load_operands(shell *sh, const operands *found)
{
    if (found->asked.data_count == 0 || found->creates)
        return fail(WRONG_USAGE, ".load takes FILE or --named [IRI=]FILE, once or more");
    const bool commits = !sh->in_transaction;
    if (commits)
        TRY(dot_begin(sh));
    const outcome result = load_sources(sh->work, found->asked.data, found->asked.data_count);
    if (commits)
        TRY(result == DONE ? dot_commit(sh) : dot_rollback(sh));
    TRY(result);
    return sh->shows_changes || sh->store ? describe_database(sh) : DONE;
}

outcome dot_open(shell *sh, char *argument)
{
    return with_operands(sh, argument, open_operands);
}

outcome dot_load(shell *sh, char *argument)
{
    return with_operands(sh, argument, load_operands);
}
