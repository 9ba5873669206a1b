#include "tests/reference/database.h"

#include "api/options.h"
#include "tests/reference/dataset.h"
#include "tests/support/engine.h"

nsp_forced ref_random_strategies(ref_random *random)
{
    nsp_forced forced = {0};
    for (uint32_t i = ref_chance(random, 33) ? NSP_STRATEGIES : 0; i < NSP_STRATEGIES; i++) {
        const uint32_t way = ref_below(random, i == NSP_KEEP_PROFILES ? 10 : 3);
        forced.off |= (uint32_t)(way == 1) << i;
        forced.on |= (uint32_t)(way > 1) << i;
    }
    return forced;
}

nsp_forced ref_with_merging(nsp_forced forced, bool merges)
{
    const uint32_t bit = 1U << NSP_MERGE_CHANGES;
    return merges ? (nsp_forced){forced.on | bit, forced.off & ~bit}
                  : (nsp_forced){forced.on & ~bit, forced.off | bit};
}

nsp_options *ref_new_options(nsp_entailment entailment, nsp_forced forced)
{
    nsp_options *options = NULL;
    assert_ok(nsp_options_new(&options));
    assert_ok(nsp_options_set_entailment(options, entailment));
    assert_ok(nsp_options_set_threads(options, 2));
    options->forced = forced;
    return options;
}

void ref_add_quads(nsp_db *db, ref_rows quads)
{
    for (size_t i = 0; i < quads.count; i++) {
        ref_text texts[4];
        nsp_term terms[4];
        for (size_t place = SUBJECT; place <= GRAPH; place++)
            terms[place] = ref_to_library(quads.items[i].at[place], &texts[place]);
        assert_ok(nsp_add_triple(db, terms[SUBJECT], terms[PREDICATE], terms[OBJECT],
                                 terms[GRAPH].kind == NSP_UNBOUND ? NULL : &terms[GRAPH]));
    }
}

nsp_status ref_bind(nsp_query *query, ref_row solution)
{
    for (size_t i = 0; i < REF_WIDTH; i++) {
        const ref_text name = ref_syntax(ref_make(REF_VARIABLE, i));
        ref_text storage;
        if (solution.at[i] != REF_NONE)
            NSP_TRY(nsp_bind(query, name.bytes + 1, ref_to_library(solution.at[i], &storage)));
    }
    return NSP_OK;
}

ref_row ref_current_row(nsp_query *query, size_t first)
{
    ref_row row = {0};
    for (size_t column = first; column < nsp_column_count(query); column++) {
        nsp_term term;
        assert_ok(nsp_column(query, column, &term));
        row.at[column - first] = ref_from_library(&term);
    }
    return row;
}

ref_rows ref_read_dataset(ref_pool *pool, nsp_db *db)
{
    ref_rows dataset = {.pool = pool};
    nsp_query *dump = NULL;
    assert_ok(nsp_prepare_dump(db, NULL, &dump));
    while (nsp_step(dump) == NSP_ROW)
        ref_add(&dataset, ref_current_row(dump, 0));
    assert_int_equal(nsp_step(dump), NSP_DONE);
    nsp_finalize(dump);
    nsp_query *const names = prepare_query(db, PLAIN, "SELECT ?g { GRAPH ?g {} }");
    while (nsp_step(names) == NSP_ROW)
        ref_add(&dataset, ref_mark(ref_current_row(names, 0).at[0]));
    assert_int_equal(nsp_step(names), NSP_DONE);
    nsp_finalize(names);
    return ref_sorted(dataset);
}
