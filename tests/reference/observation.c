#include "tests/reference/observation.h"

#include <stdlib.h>
#include <string.h>

#include "tests/reference/database.h"
#include "tests/reference/print.h"
#include "tests/support/test.h"

ref_rows ref_triples_named(ref_pool *pool, const char *line)
{
    ref_rows triples = {.pool = pool};
    ref_row triple = {0};
    while (*line != '\0' && *line != '\n') {
        const size_t length = strcspn(line, " ,;\n");
        const ref_term term = ref_from_word((nsp_text){line, length});
        triple.at[ref_length(&triple)] = term;
        if (ref_length(&triple) > OBJECT)
            ref_add(&triples, triple);
        if (ref_length(&triple) > OBJECT || term == REF_NONE)
            triple = (ref_row){0};
        line += length;
        line += strspn(line, " ,;");
    }
    return triples;
}

static void hear_warning(void *user, const nsp_error *warning)
{
    ref_rows *const warned = user;
    const char *const message = nsp_error_message(warning);
    if (strstr(message, "still entailed"))
        ref_add_all(warned, ref_triples_named(warned->pool, message));
}

static const char *copy_of(ref_pool *pool, const char *string)
{
    return memcpy(ref_allocate(pool, strlen(string) + 1), string, strlen(string) + 1);
}

static void note_error(ref_pool *pool, const nsp_error *error, ref_observation *seen)
{
    seen->message = copy_of(pool, nsp_error_message(error));
    seen->excerpt = copy_of(pool, nsp_error_excerpt(error));
}

static void run_dry(nsp_db *db, nsp_text text, nsp_options *options, ref_observation *seen)
{
    nsp_query *update = NULL;
    assert_ok(nsp_options_set_dry_run(options, true));
    assert_ok(nsp_prepare_update(db, text, options, &update));
    while ((seen->status = nsp_step(update)) == NSP_ROW) {
        nsp_term kind;
        assert_ok(nsp_column(update, 0, &kind));
        ref_add(strcmp(kind.value.bytes, "added") == 0 ? &seen->added : &seen->removed,
                ref_current_row(update, 1));
    }
    note_error(seen->added.pool, nsp_query_error(update), seen);
    assert_ok(nsp_change_count(update, &seen->removed_count, &seen->added_count));
    nsp_finalize(update);
    seen->status = seen->status == NSP_DONE ? NSP_OK : seen->status;
    seen->removed = ref_sorted(seen->removed);
    seen->added = ref_sorted(seen->added);
}

ref_observation ref_observe(ref_pool *pool, nsp_db *db, ref_run run)
{
    ref_observation seen = {.removed.pool = pool, .added.pool = pool, .warned.pool = pool};
    char *const text = ref_request_text(run.operations);
    nsp_options *const options = ref_new_options(run.meaning.entailment, run.forced);
    assert_ok(nsp_options_set_semantics(options, run.meaning.semantics));
    assert_ok(nsp_options_set_cut(options, run.meaning.cut));
    assert_ok(nsp_options_set_warning_handler(options, hear_warning, &seen.warned));
    if (run.is_dry) {
        run_dry(db, nsp_text_of(text), options, &seen);
    } else {
        seen.status =
            nsp_update(db, nsp_text_of(text), options, &seen.removed_count, &seen.added_count);
        note_error(pool, nsp_db_error(db), &seen);
    }
    nsp_options_free(options);
    free(text);
    seen.warned = ref_distinct(seen.warned);
    seen.dataset = ref_read_dataset(pool, db);
    return seen;
}
