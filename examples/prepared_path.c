/* Prepares a path once, and runs it from each place that the arguments name.
 *
 *     cc prepared_path.c $(pkg-config --cflags --libs nsparql)
 *     ./a.out data/travel.ttl http://example.org/Calais http://example.org/Dover
 *
 * A bound value is a term, and never becomes part of the query's text. So it needs no quoting, and
 * no argument can change what is asked: one that is not an IRI is refused. */
#include <nsparql.h>
#include <stdio.h>

/* Any number of steps by a predicate that is some kind of transport. */
static const char route[] = "next::[next::sp*/self::transport]+";

static bool complain(const nsp_error *error)
{
    const char *const source = nsp_error_source(error);
    (void)fprintf(stderr, "%s%s%s\n", source, *source ? ": " : "", nsp_error_message(error));
    return false;
}

static bool print_destinations(nsp_query *query, const char *place)
{
    nsp_term to;
    printf("from %s\n", place);
    nsp_status status = nsp_reset(query);
    if (status == NSP_OK)
        status = nsp_bind(query, "from", nsp_iri(place));
    /* The columns are ?from and ?to. */
    while (status == NSP_OK && (status = nsp_step(query)) == NSP_ROW)
        if ((status = nsp_column(query, 1, &to)) == NSP_OK)
            printf("  to %s\n", to.value.bytes);
    return status == NSP_DONE || complain(nsp_query_error(query));
}

static bool print_routes(nsp_db *db, const char *file, char *const *places)
{
    nsp_query *query = NULL;
    if (nsp_load_file(db, file, NULL) != NSP_OK ||
        nsp_prepare_path(db, nsp_text_of(route), NULL, NULL, NULL, &query) != NSP_OK)
        return complain(nsp_db_error(db));

    bool ok = true;
    for (; ok && *places; places++)
        ok = print_destinations(query, *places);
    nsp_finalize(query);
    return ok;
}

int main(int argc, char **argv)
{
    if (argc < 3) {
        (void)fputs("usage: prepared_path DATA IRI...\n", stderr);
        return 2;
    }
    nsp_db *db = NULL;
    const nsp_status status = nsp_open_memory(&db);
    if (status != NSP_OK) {
        (void)fprintf(stderr, "%s\n", nsp_status_string(status));
        return 1;
    }
    const bool ok = print_routes(db, argv[1], argv + 2);
    nsp_close(db);
    return ok ? 0 : 1;
}
