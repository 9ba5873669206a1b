/* The results as JSON. Each function returns NULL if memory runs out. */
#include <jansson.h>

#include "bench/compare/output.h"

static json_t *timing_json(const timing *t)
{
    if (t->runs == 0)
        return json_null();
    return json_pack("{sI sf sf sf sf sf sf}", "runs", (json_int_t)t->runs, "first_ms", t->first,
                     "median_ms", t->median, "min_ms", t->least, "q1_ms", t->lower_quartile,
                     "q3_ms", t->upper_quartile, "max_ms", t->most);
}

static json_t *status_json(ending ended)
{
    return json_pack("{ss}", "status", ending_name(ended));
}

static json_t *measurement_json(const measurement *m)
{
    if (m->ended != SUCCEEDED)
        return status_json(m->ended);
    return json_pack("{ss sI sI so so}", "status", ending_name(m->ended), "rows",
                     (json_int_t)m->rows, "peak_bytes", (json_int_t)m->peak_bytes, "every_row",
                     timing_json(&m->times[EVERY_ROW]), "count", timing_json(&m->times[COUNTING]));
}

static json_t *preparation_json(const results *all, side which)
{
    const preparation *const p = &all->prepared[which];
    if (p->ended != SUCCEEDED)
        return status_json(p->ended);
    return json_pack("{ss sf sI sI sI}", "status", ending_name(p->ended), "preparation_ms",
                     p->milliseconds, "triples", (json_int_t)p->triples, "bytes",
                     (json_int_t)p->bytes, "peak_bytes", (json_int_t)peak_bytes_of(all, which));
}

static json_t *comparison_json(comparison c)
{
    if (c.queries == 0)
        return json_null();
    return json_pack("{sI sf sf sf so}", "queries", (json_int_t)c.queries, "ratio", c.ratio,
                     "raw_ratio", c.raw_ratio, "worst_ratio", c.worst_ratio, "pays_off_after",
                     c.payoff > 0 ? json_integer((json_int_t)c.payoff) : json_null());
}

static json_t *comparisons_json(const results *all, const trial *trials, size_t count)
{
    return json_pack("{so so}", "every_row",
                     comparison_json(compare(all, trials, count, EVERY_ROW)), "count",
                     comparison_json(compare(all, trials, count, COUNTING)));
}

static json_t *trial_json(const results *all, const trial *t)
{
    if (side_count(all) < SIDES)
        return json_pack("{ss so}", "name", t->name, side_name(all, TRANSLATION),
                         measurement_json(&t->on[TRANSLATION]));
    return json_pack("{ss ss so so so}", "name", t->name, "answers", verdict_name(t->answers),
                     side_name(all, TRANSLATION), measurement_json(&t->on[TRANSLATION]),
                     side_name(all, CLOSURE), measurement_json(&t->on[CLOSURE]), "comparison",
                     comparisons_json(all, t, 1));
}

static json_t *update_side_json(const measurement *m)
{
    if (m->ended != SUCCEEDED)
        return status_json(m->ended);
    return json_pack("{ss so}", "status", ending_name(m->ended), "times",
                     timing_json(&m->times[UPDATING]));
}

static json_t *update_json(const results *all, const trial *t)
{
    json_t *const update = json_pack(
        "{ss sI sI so}", "name", t->name, "removed", (json_int_t)t->removed, "added",
        (json_int_t)t->added, side_name(all, TRANSLATION), update_side_json(&t->on[TRANSLATION]));
    const double speedup = speedup_of(t);
    if (side_count(all) < SIDES ||
        (json_object_set_new(update, side_name(all, CLOSURE), update_side_json(&t->on[CLOSURE])) ==
             0 &&
         json_object_set_new(update, "speedup", speedup > 0 ? json_real(speedup) : json_null()) ==
             0))
        return update;
    json_decref(update);
    return NULL;
}

static json_t *trials_json(const results *all, bool of_updates)
{
    json_t *const list = json_array();
    for (size_t i = 0; i < all->trial_count; i++) {
        const trial *const t = &all->trials[i];
        if (t->shape.is_update == of_updates &&
            json_array_append_new(list, of_updates ? update_json(all, t) : trial_json(all, t)) !=
                0) {
            json_decref(list);
            return NULL;
        }
    }
    return list;
}

outcome write_json(FILE *out, const results *all)
{
    static const char *const entailments[] = {
        [NSP_ENTAIL_NONE] = "none", [NSP_ENTAIL_RDFS] = "rdfs", [NSP_ENTAIL_RDFS_FULL] = "full"};
    json_t *const root =
        json_pack("{ss ss sb sI sf}", "version", nsp_version(), "entailment",
                  entailments[all->entailment], "reopen", all->reopens, "memory_limit_bytes",
                  (json_int_t)(all->memory_limit < INT64_MAX ? all->memory_limit : INT64_MAX),
                  "equal_under_ms", EQUAL_UNDER_MS);
    int failed = 0;
    for (side which = TRANSLATION; which < side_count(all); which++)
        failed |= json_object_set_new(root, side_name(all, which), preparation_json(all, which));
    if (side_count(all) == SIDES)
        failed |= json_object_set_new(root, "comparison",
                                      comparisons_json(all, all->trials, all->trial_count));
    failed |= json_object_set_new(root, "queries", trials_json(all, false));
    failed |= json_object_set_new(root, "updates", trials_json(all, true));
    if (!failed)
        failed = json_dumpf(root, out, JSON_INDENT(2) | JSON_REAL_PRECISION(6));
    json_decref(root);
    if (failed && !ferror(out))
        return out_of_memory();
    put(out, "\n");
    return DONE;
}
