/* Makes a store, and changes it in one transaction: all of this is kept, or none.
 *
 *     cc updates.c $(pkg-config --cflags --libs nsparql)
 *     ./a.out travel.nsp data/travel.ttl 'Mind the "gap"' */
#include <inttypes.h>
#include <nsparql.h>
#include <stdio.h>

static bool complain(const nsp_error *error)
{
    const char *const source = nsp_error_source(error);
    (void)fprintf(stderr, "%s%s%s\n", source, *source ? ": " : "", nsp_error_message(error));
    return false;
}

/* A fixed request takes one call. */
static bool replace_ferries(nsp_db *db)
{
    const nsp_text request = nsp_text_of("INSERT DATA { :Shuttle rdfs:subPropertyOf :train } ;"
                                         "DELETE { ?from :Seafrance ?to }"
                                         "INSERT { ?from :Shuttle ?to }"
                                         "WHERE { ?from :Seafrance ?to }");
    uint64_t removed = 0;
    uint64_t added = 0;
    if (nsp_update(db, request, NULL, &removed, &added) != NSP_OK)
        return complain(nsp_db_error(db));
    printf("removed %" PRIu64 ", added %" PRIu64 "\n", removed, added);
    return true;
}

/* Text from outside is bound to a variable. It stays one literal, whatever is in it. */
static bool add_note(nsp_db *db, const char *note)
{
    const nsp_text request = nsp_text_of("INSERT { :Dover rdfs:comment ?note } WHERE {}");
    nsp_query *update = NULL;
    if (nsp_prepare_update(db, request, NULL, &update) != NSP_OK)
        return complain(nsp_db_error(db));
    const bool ok =
        nsp_bind(update, "note", nsp_literal(note, NULL)) == NSP_OK && nsp_step(update) == NSP_DONE;
    if (!ok)
        complain(nsp_query_error(update));
    nsp_finalize(update);
    return ok;
}

static bool change(nsp_db *db, const char *file, const char *note)
{
    if (nsp_begin(db, NULL) != NSP_OK || nsp_load_file(db, file, NULL) != NSP_OK)
        return complain(nsp_db_error(db));
    if (!replace_ferries(db) || !add_note(db, note))
        return false;
    return nsp_commit(db, NULL) == NSP_OK || complain(nsp_db_error(db));
}

int main(int argc, char **argv)
{
    if (argc != 4) {
        (void)fputs("usage: updates STORE DATA NOTE\n", stderr);
        return 2;
    }
    nsp_db *db = NULL;
    nsp_error *error = NULL;
    const nsp_status status = nsp_open_store(argv[1], NSP_STORE_CREATE, &db, &error);
    if (status != NSP_OK) {
        (void)fprintf(stderr, "%s\n", error ? nsp_error_message(error) : nsp_status_string(status));
        nsp_free(error);
        return 1;
    }
    const bool ok = change(db, argv[2], argv[3]);
    nsp_close(db); /* rolls back what was not committed */
    return ok ? 0 : 1;
}
