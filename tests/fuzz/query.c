/* Any text is refused, or else explained and answered. One that is no query is tried as a dry run.
 */
#include "tests/fuzz/fuzz.h"

static const double TIME_LIMIT = 0.05;

static bool is_excusable(nsp_status status)
{
    return status == NSP_OK || status == NSP_ERR_LIMIT || status == NSP_ERR_UNSUPPORTED;
}

/* An operation may find that it cannot be done. */
static bool may_end_with(const nsp_query *query, nsp_status status)
{
    return is_excusable(status) || (nsp_query_kind(query) == NSP_RESULT_CHANGES &&
                                    (status == NSP_ERR_SYNTAX || status == NSP_ERR_NOT_FOUND ||
                                     status == NSP_ERR_EXISTS || status == NSP_ERR_REFUSED));
}

static nsp_status prepare(nsp_db *db, uint8_t choices, nsp_text text, nsp_options *options,
                          nsp_query **query)
{
    enum { MEANINGS = NSP_SEMANTICS_AGGRESSIVE + 1, CUTS = NSP_CUT_IN + 1 };
    if (choices & FUZZ_QUERY_IS_PATH)
        return nsp_prepare_path(db, text, NULL, NULL, options, query);
    const nsp_status status = nsp_prepare(db, text, options, query);
    if (status != NSP_ERR_SYNTAX)
        return status;
    REQUIRE(nsp_options_set_dry_run(options, true) == NSP_OK);
    REQUIRE(nsp_options_set_semantics(options, (nsp_semantics)(choices % MEANINGS)) == NSP_OK);
    REQUIRE(nsp_options_set_cut(options, (nsp_cut)(choices / MEANINGS % CUTS)) == NSP_OK);
    return nsp_prepare_update(db, text, options, query);
}

int fuzz_query(const uint8_t *data, size_t size)
{
    static nsp_db *db; /* loading it would take longer than most queries */
    if (size == 0)
        return 0;
    if (!db) {
        db = fuzz_open_memory();
        REQUIRE(nsp_load_buffer(db, nsp_text_of(fuzz_dataset), NULL) == NSP_OK);
    }
    nsp_options *const options = fuzz_query_options(data[0]);
    REQUIRE(nsp_options_set_timeout(options, TIME_LIMIT) == NSP_OK);
    REQUIRE(nsp_options_set_base(options, "http://example.org/") == NSP_OK);

    const nsp_text text = {(const char *)data + 1, size - 1};
    nsp_query *query = NULL;
    const nsp_status status = prepare(db, data[0], text, options, &query);
    REQUIRE(status == NSP_ERR_SYNTAX || is_excusable(status));
    if (status == NSP_OK) {
        const nsp_format format = fuzz_format_for(query, fuzz_field(data[0], FUZZ_QUERY_FORMAT));
        REQUIRE(is_excusable(nsp_explain(query, NSP_FORMAT_TEXT, fuzz_discard, NULL)));
        REQUIRE(may_end_with(query, nsp_write(query, format, fuzz_discard, NULL)));
    } else {
        REQUIRE(*nsp_error_message(nsp_db_error(db)));
    }
    nsp_finalize(query);
    nsp_options_free(options);
    return 0;
}
