/* Random edits, against a table of which triples there are. Each version is read in every way, both
 * when it is the latest and after others have come, or have been given up. */
#include <stdio.h>

#include "index/bulk.h"
#include "index/editor.h"
#include "index/staging.h"
#include "index/traits.h"
#include "tests/support/test.h"

/* Terms are known by number. The first is rdf:type, the last few are literals, and graph 0 is the
 * default. The frozen data lacks each third term. */
enum { GRAPHS = 3, TERMS = 24, PREDICATES = 5, RESOURCES = 20, VERSIONS = 12, ROUNDS = 60 };

typedef struct {
    bool has[GRAPHS][TERMS][PREDICATES][TERMS];
    bool exists[GRAPHS];
} model;

typedef struct {
    char text[32];
    nsp_term term;
} named_term;

static const nsp_term *term_of(size_t number, named_term *room)
{
    (void)snprintf(room->text, sizeof room->text, "http://e/%zu/t%zu", number % 4, number);
    room->term = number == 0          ? nsp_iri(NSP_RDF "type")
                 : number < RESOURCES ? nsp_iri(room->text)
                                      : nsp_literal(room->text, NULL);
    return &room->term;
}

static nsp_snapshot *freeze_random(nsp_task *task, uint64_t *seed, model *m)
{
    nsp_staging staging;
    named_term rooms[3];
    assert_ok(nsp_staging_init(task, NULL, &staging));
    *m = (model){.exists = {true, true}};
    for (size_t i = 2 + random_below(seed, 400); i-- > 0;) {
        const size_t g = i % 2;
        const size_t at[] = {random_below(seed, RESOURCES), random_below(seed, PREDICATES),
                             random_below(seed, TERMS)};
        nsp_id name = NSP_NO_ID;
        if (g > 0)
            assert_ok(nsp_dictionary_add(task, &staging.dictionary, term_of(g, rooms), &name));
        assert_ok(nsp_staging_open_graph(task, &staging, name));
        if (at[0] % 3 == 2 || at[1] % 3 == 2 || at[2] % 3 == 2)
            continue;
        m->has[g][at[0]][at[1]][at[2]] = true;
        assert_ok(nsp_staging_add(task, &staging, term_of(at[0], &rooms[0]),
                                  term_of(at[1], &rooms[1]), term_of(at[2], &rooms[2])));
    }
    nsp_snapshot *frozen = NULL;
    assert_ok(nsp_staging_freeze(task, &staging, &frozen));
    nsp_staging_free(&staging);
    return frozen;
}

static nsp_id intern(nsp_editor *editor, size_t number)
{
    named_term room;
    nsp_id id = NSP_NO_ID;
    assert_ok(nsp_editor_intern(editor, term_of(number, &room), &id));
    return id;
}

static void edit_at_random(nsp_editor *editor, uint64_t *seed, model *m)
{
    const size_t g = random_below(seed, GRAPHS);
    const nsp_id graph = g > 0 ? intern(editor, g) : NSP_NO_ID;
    const size_t kind = random_below(seed, 300);
    if (kind < 3) {
        assert_ok((kind == 0   ? nsp_editor_create
                   : kind == 1 ? nsp_editor_clear
                               : nsp_editor_drop)(editor, graph));
        if (kind > 0)
            memset(m->has[g], 0, sizeof m->has[g]);
        m->exists[g] = g == 0 || kind == 0 || (kind == 1 && m->exists[g]);
        assert_int_equal(nsp_editor_has_graph(editor, graph), m->exists[g]);
        return;
    }
    const size_t s = random_below(seed, RESOURCES);
    const size_t p = random_below(seed, PREDICATES);
    const bool adds = kind < 80;
    for (size_t o = adds ? random_below(seed, TERMS) : 0; o < TERMS; o += adds ? TERMS : 1) {
        if (!adds && !m->has[g][s][p][o])
            continue;
        const nsp_triple triple = {intern(editor, s), intern(editor, p), intern(editor, o)};
        assert_int_equal(nsp_editor_has(editor, graph, triple), m->has[g][s][p][o]);
        assert_ok((adds ? nsp_editor_add : nsp_editor_remove)(editor, graph, triple));
        m->has[g][s][p][o] = adds;
        m->exists[g] = true;
    }
}

/* ---- Reading ------------------------------------------------------------------------------- */

typedef struct {
    const model *m;
    size_t g;
    nsp_graph graph;
    nsp_id ids[TERMS]; /* NSP_NO_ID for a term that the version lacks */
} reading;

#define ANY SIZE_MAX

static size_t count_matches(const reading *r, size_t s, size_t p, size_t o)
{
    size_t count = 0;
    for (size_t i = s == ANY ? 0 : s; i < (s == ANY ? TERMS : s + 1); i++)
        for (size_t j = p == ANY ? 0 : p; j < nsp_min(PREDICATES, p == ANY ? PREDICATES : p + 1);
             j++)
            for (size_t k = o == ANY ? 0 : o; k < (o == ANY ? TERMS : o + 1); k++)
                count += r->m->has[r->g][i][j][k];
    return count;
}

/* `ids` must be the terms that match at the position `free` of the pattern, ascending. */
static void assert_terms(const reading *r, nsp_ids ids, nsp_position free, size_t s, size_t p,
                         size_t o)
{
    size_t expected = 0;
    for (size_t t = 0; t < TERMS; t++) {
        const bool matches =
            count_matches(r, free == NSP_SUBJECT ? t : s, free == NSP_PREDICATE ? t : p,
                          free == NSP_OBJECT ? t : o) > 0;
        assert_int_equal(nsp_ids_contain(ids, r->ids[t]), matches);
        expected += matches;
    }
    assert_int_equal(ids.count, expected);
}

static void check_term(const reading *r, size_t t)
{
    const nsp_id id = r->ids[t];
    const size_t degrees[] = {count_matches(r, ANY, ANY, t), count_matches(r, t, ANY, ANY)};
    assert_int_equal(nsp_graph_has_node(&r->graph, id), degrees[0] + degrees[1] > 0);
    for (size_t outgoing = 0; outgoing < 2; outgoing++) {
        assert_int_equal(nsp_graph_degree(&r->graph, id, outgoing), degrees[outgoing]);
        const nsp_edges edges = nsp_graph_edges(&r->graph, id, outgoing);
        assert_int_equal(edges.count, degrees[outgoing]);
        for (size_t i = 0; !outgoing && i < edges.count; i++) {
            assert_true(i == 0 || edges.ends[i - 1] <= edges.ends[i]);
            assert_true(
                nsp_graph_has(&r->graph, edges.ends[i], nsp_label_at(edges.predicates, i), id));
        }
    }
}

static void check_bulk(const reading *r, const nsp_bulk *found, size_t p, nsp_position free)
{
    size_t total = 0;
    for (size_t i = 0; i < found->count; i++) {
        assert_terms(r, found->slices[i], free, found->owners[i], p, found->owners[i]);
        total += found->slices[i].count;
    }
    assert_int_equal(total, count_matches(r, ANY, p, ANY));
}

static void check_predicate(const reading *r, size_t p)
{
    nsp_bulk found;
    nsp_bulk_targets(&r->graph, (nsp_ids){r->ids, TERMS}, r->ids[p], &found);
    check_bulk(r, &found, p, NSP_OBJECT);
    for (size_t is_whole = 0; is_whole < 2; is_whole++) {
        const nsp_relation relation =
            (is_whole ? nsp_graph_relation : nsp_graph_glance)(&r->graph, r->ids[p]);
        assert_int_equal(relation.triple_count, count_matches(r, ANY, p, ANY));
        for (size_t o = 0; o < TERMS; o++) {
            assert_int_equal(nsp_relation_count_sources(&relation, r->ids[o]),
                             count_matches(r, ANY, p, o));
            assert_terms(r, nsp_relation_sources(&relation, r->ids[o]), NSP_SUBJECT, ANY, p, o);
        }
        nsp_bulk_sources(&relation, (nsp_ids){r->ids, TERMS}, &found);
        check_bulk(r, &found, p, NSP_SUBJECT);
    }
    const nsp_relation whole = nsp_graph_relation(&r->graph, r->ids[p]);
    assert_terms(r, nsp_keys_ids(&whole.subjects), NSP_SUBJECT, ANY, p, ANY);
    assert_terms(r, nsp_keys_ids(&whole.objects), NSP_OBJECT, ANY, p, ANY);
    for (size_t s = 0; s < TERMS; s++)
        assert_int_equal(nsp_keys_contain(&whole.subjects, r->ids[s]),
                         count_matches(r, s, p, ANY) > 0);
}

static void check_profiles(const reading *r)
{
    const nsp_profiles *const profiles = nsp_graph_profiles(&r->graph, true);
    size_t members = 0;
    for (size_t t = 0; profiles && t < TERMS; t++) {
        const size_t profile = nsp_profile_of(profiles, r->ids[t]);
        const bool is_member = t < RESOURCES && nsp_graph_has_node(&r->graph, r->ids[t]);
        members += is_member;
        assert_int_equal(nsp_ids_contain(nsp_profile_members(profiles, profile), r->ids[t]),
                         is_member);
        if (profile == NSP_MISFITS)
            continue;
        assert_terms(r, nsp_profile_traits(profiles, profile, NSP_TRAIT_SUBJECT_OF), NSP_PREDICATE,
                     t, ANY, ANY);
        assert_terms(r, nsp_profile_traits(profiles, profile, NSP_TRAIT_OBJECT_OF), NSP_PREDICATE,
                     ANY, ANY, t);
        assert_terms(r, nsp_profile_traits(profiles, profile, NSP_TRAIT_STATED_TYPE), NSP_OBJECT, t,
                     0, ANY);
    }
    assert_int_equal(profiles ? profiles->member_count : 0, members);
}

static void check_version(const nsp_snapshot *snapshot, const model *m)
{
    reading r = {.m = m};
    for (size_t t = 0; t < TERMS; t++)
        r.ids[t] = nsp_dictionary_find(&snapshot->dictionary, term_of(t, &(named_term){0}));
    size_t triples = 0;
    size_t graphs = 0;
    for (r.g = 0; r.g < GRAPHS; r.g++) {
        const nsp_id name = r.g == 0 ? NSP_NO_ID : r.ids[r.g] ? r.ids[r.g] : UINT32_MAX;
        assert_int_equal(nsp_ids_contain(nsp_snapshot_names(snapshot), name), m->exists[r.g]);
        graphs += m->exists[r.g];
        r.graph = nsp_snapshot_graph(snapshot, name);
        assert_int_equal(nsp_graph_size(&r.graph), count_matches(&r, ANY, ANY, ANY));
        triples += nsp_graph_size(&r.graph);
        for (nsp_position position = NSP_SUBJECT; position <= NSP_OBJECT; position++)
            assert_terms(&r, nsp_graph_terms(&r.graph, position), position, ANY, ANY, ANY);
        for (size_t t = 0; t < TERMS; t++)
            check_term(&r, t);
        for (size_t p = 0; p < PREDICATES; p++)
            check_predicate(&r, p);
        check_profiles(&r);
    }
    assert_int_equal(nsp_snapshot_names(snapshot).count, graphs);
    assert_int_equal(snapshot->triple_count, triples);
}

static nsp_status tally(void *counts, nsp_id graph, nsp_triple triple, bool is_added)
{
    (void)graph, (void)triple;
    ((uint64_t *)counts)[is_added]++;
    return NSP_OK;
}

static void check_differences(nsp_task *task, nsp_snapshot *const snapshots[2],
                              const model *const models[2])
{
    const bool *const before = &models[0]->has[0][0][0][0];
    const bool *const after = &models[1]->has[0][0][0][0];
    uint64_t counts[3][2] = {{0}};
    for (size_t i = 0; i < sizeof models[0]->has; i++)
        counts[0][after[i]] += before[i] != after[i];
    assert_ok(nsp_list_differences(task, snapshots[0], snapshots[1], tally, counts[1]));
    assert_ok(
        nsp_count_differences(task, snapshots[0], snapshots[1], &counts[2][0], &counts[2][1]));
    assert_memory_equal(counts[0], counts[1], sizeof counts[0]);
    assert_memory_equal(counts[0], counts[2], sizeof counts[0]);
}

static void every_version_reads_as_its_triples(void **state)
{
    nsp_task *const task = *state;
    static model models[VERSIONS];
    for (uint64_t round = 0; round < ROUNDS; round++) {
        uint64_t seed = round;
        nsp_snapshot *versions[VERSIONS];
        task->forced.on = 1U << NSP_KEEP_PROFILES | (uint32_t)(round % 2) << NSP_KEEP_RARE_PROFILES;
        versions[0] = freeze_random(task, &seed, &models[0]);
        for (size_t v = 1; v < VERSIONS; v++) {
            const size_t start =
                random_below(&seed, 4) == 0 ? random_below(&seed, (uint32_t)v) : v - 1;
            nsp_editor *editor = NULL;
            models[v] = models[start];
            assert_ok(nsp_editor_new(task, versions[start], &editor));
            for (size_t edits = random_below(&seed, 2) ? random_below(&seed, 4)
                                                       : random_below(&seed, 300);
                 edits > 0; edits--)
                edit_at_random(editor, &seed, &models[v]);
            assert_ok(nsp_editor_snapshot(editor, &versions[v]));
            nsp_editor_free(editor);
            if (v % 3 == 0)
                check_version(versions[v], &models[v]);
            check_differences(task, (nsp_snapshot *[]){versions[start], versions[v]},
                              (const model *[]){&models[start], &models[v]});
        }
        for (size_t v = 0; v < VERSIONS; v++) {
            check_version(versions[v], &models[v]);
            nsp_snapshot_release(versions[v]);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {task_test(every_version_reads_as_its_triples)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
