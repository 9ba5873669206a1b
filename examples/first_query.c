/* Where can one get from Paris? No triple says :transport, but RDFS finds the trains and ferries.
 *
 *     cc first_query.c $(pkg-config --cflags --libs nsparql) && ./a.out data/travel.ttl */
#include <nsparql.h>
#include <stdio.h>

int main(int argc, char **argv)
{
    const nsp_text text = nsp_text_of("SELECT ?to { :Paris :transport+ ?to } ORDER BY ?to");
    nsp_options *options = NULL;
    nsp_db *db = NULL;
    nsp_query *query = NULL;
    nsp_term to;

    nsp_status status = nsp_options_new(&options);
    if (status == NSP_OK)
        status = nsp_options_set_entailment(options, NSP_ENTAIL_RDFS);
    if (status == NSP_OK)
        status = nsp_open_memory(&db);
    if (status == NSP_OK)
        status = nsp_load_file(db, argc > 1 ? argv[1] : "data/travel.ttl", NULL);
    if (status == NSP_OK)
        status = nsp_prepare(db, text, options, &query);
    while (status == NSP_OK && (status = nsp_step(query)) == NSP_ROW)
        if ((status = nsp_column(query, 0, &to)) == NSP_OK)
            puts(to.value.bytes);

    if (status != NSP_DONE) {
        const nsp_error *const error = query ? nsp_query_error(query) : nsp_db_error(db);
        (void)fprintf(stderr, "%s\n", db ? nsp_error_message(error) : nsp_status_string(status));
    }
    nsp_finalize(query);
    nsp_close(db);
    nsp_options_free(options);
    return status == NSP_DONE ? 0 : 1;
}
