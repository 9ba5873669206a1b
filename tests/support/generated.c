#include "tests/support/generated.h"

#include <glob.h>
#include <stdlib.h>

#include "tests/support/engine.h"

nsp_db *open_generated(command ended)
{
    assert_string_equal(ended.err, "");
    assert_int_equal(ended.status, 0);
    size_t lines = 0;
    for (size_t i = 0; i < ended.out_length; i++)
        lines += ended.out[i] == '\n';
    nsp_options *options = NULL;
    assert_ok(nsp_options_new(&options));
    assert_ok(nsp_options_set_input_format(options, NSP_FORMAT_NTRIPLES));
    nsp_db *const db = open_turtle("");
    assert_ok(nsp_load_buffer(db, (nsp_text){ended.out, ended.out_length}, options));
    assert_int_equal(count_rows(db, PLAIN, "SELECT * { ?s ?p ?o }"), lines);
    nsp_options_free(options);
    command_free(&ended);
    return db;
}

static bool has_answer(nsp_db *db, const char *path)
{
    char *const text = read_whole(path, &(size_t){0});
    nsp_query *const query = prepare_query(db, RDFS, text);
    const bool has_row = nsp_step(query) == NSP_ROW;
    nsp_finalize(query);
    free(text);
    return has_row;
}

void assert_queries_have_answers(nsp_db *db, const char *folder)
{
    char pattern[sizeof SOURCE_DIR + 64];
    (void)snprintf(pattern, sizeof pattern, "%s/bench/queries/%s/*.rq", SOURCE_DIR, folder);
    glob_t files;
    assert_int_equal(glob(pattern, 0, NULL, &files), 0);
    for (size_t i = 0; i < files.gl_pathc; i++)
        if (!has_answer(db, files.gl_pathv[i]))
            fail_msg("%s has no answer", files.gl_pathv[i]);
    globfree(&files);
}
