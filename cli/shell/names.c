#include "cli/shell/names.h"

#include <stdlib.h>

#include "cli/shell/candidates.h"

static nsp_status add_name(void *user, const char *name, const char *iri)
{
    (void)iri;
    return candidates_add(user, strdup(name));
}

static nsp_status add_declaration(void *user, const char *name, const char *iri)
{
    const size_t size = strlen(name) + strlen(iri) + sizeof "PREFIX  <>";
    char *const line = malloc(size);
    if (line)
        (void)snprintf(line, size, "PREFIX %s <%s>", name, iri);
    return candidates_add(user, line);
}

static outcome write_names(shell *sh, nsp_name_kind kind, nsp_name_fn add)
{
    session *const work = sh->work;
    candidates names = {0};
    const outcome listed =
        check_database(work, nsp_list_names(work->db, kind, sh->settings.querying, add, &names));
    candidates_sort(&names);
    nsp_status status = stream_write(&work->output, "", 0);
    for (size_t i = 0; listed == DONE && status == NSP_OK && i < names.count; i++) {
        const size_t length = strlen(names.items[i]);
        names.items[i][length] = '\n';
        status = stream_write(&work->output, names.items[i], length + 1);
    }
    candidates_free(&names);
    return listed == DONE ? check_output(work, status) : listed;
}

outcome dot_prefixes(shell *sh, const entry *none)
{
    (void)none;
    return write_names(sh, NSP_NAMES_PREFIXES, add_declaration);
}

outcome dot_predicates(shell *sh, const entry *none)
{
    (void)none;
    return write_names(sh, NSP_NAMES_PREDICATES, add_name);
}

outcome dot_classes(shell *sh, const entry *none)
{
    (void)none;
    return write_names(sh, NSP_NAMES_CLASSES, add_name);
}
