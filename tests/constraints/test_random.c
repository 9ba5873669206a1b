/* Random constraints on small random graphs, against their definitions on bit matrices. */
#include <stdlib.h>
#include <string.h>

#include "api/options.h"
#include "tests/support/engine.h"

enum { NODES = 5, TERMS = NODES + 2, CLASSES = 3, PROPERTIES = 3, ALL = (1 << TERMS) - 1 };
enum { WIDEST = 3, CASES = 12000 };

typedef unsigned set;

typedef struct {
    set from[TERMS];
} relation;

typedef struct {
    uint64_t seed;
    FILE *turtle;
    set classes[CLASSES];
    relation properties[PROPERTIES];
} world;

/* What the constraint under test must report. */
typedef struct {
    const char *kind;
    set first_witnesses;
    relation alike; /* of an id */
} verdict;

#define say(w, ...) assert_true(fprintf((w)->turtle, __VA_ARGS__) >= 0)
#define pick(w, bound) random_below(&(w)->seed, bound)
#define for_each_in(term, terms)                                                                   \
    for (unsigned(term) = 0; (term) < TERMS; (term)++)                                             \
        if ((terms) >> (term)&1)

/* ---- Relations ----------------------------------------------------------------------------- */

static relation identity(set terms)
{
    relation made = {0};
    for_each_in (x, terms)
        made.from[x] = 1U << x;
    return made;
}

static relation inverse(relation r)
{
    relation made = {0};
    for_each_in (x, ALL)
        for_each_in (y, r.from[x])
            made.from[y] |= 1U << x;
    return made;
}

static relation compose(relation first, relation second)
{
    relation made = {0};
    for_each_in (x, ALL)
        for_each_in (y, first.from[x])
            made.from[x] |= second.from[y];
    return made;
}

static relation intersect(relation one, relation other)
{
    for_each_in (x, ALL)
        one.from[x] &= other.from[x];
    return one;
}

static set with_at_least(int values, relation r)
{
    set terms = 0;
    for_each_in (x, ALL)
        terms |= (set)(__builtin_popcount(r.from[x]) >= values) << x;
    return terms;
}

/* ---- Graphs -------------------------------------------------------------------------------- */

static void make_data(world *w)
{
    const unsigned sparseness = 1 + pick(w, 4);
    for (unsigned x = 0; x < NODES; x++) {
        for (unsigned c = 0; c < CLASSES; c++) {
            if (pick(w, 1 + sparseness) == 0) {
                w->classes[c] |= 1U << x;
                say(w, ":n%u a :C%u .\n", x, c);
            }
        }
        for (unsigned p = 0; p < PROPERTIES; p++) {
            for (unsigned n = pick(w, sparseness) == 0 ? pick(w, 4) : 1; n > 0; n--) {
                const unsigned y = TERMS - 1 - pick(w, 1 + pick(w, TERMS));
                w->properties[p].from[x] |= 1U << y;
                say(w, y < NODES ? ":n%u :p%u :n%u .\n" : ":n%u :p%u %u .\n", x, p, y);
            }
        }
    }
}

/* One triple of each kind, so that applying them in this order gives the closure. */
static void make_schema(world *w, bool entails)
{
    unsigned p[4];
    unsigned c[4];
    for (size_t i = 0; i < 4; i++) {
        p[i] = pick(w, PROPERTIES);
        c[i] = pick(w, CLASSES);
    }
    say(w, ":p%u rdfs:subPropertyOf :p%u . :p%u rdfs:domain :C%u .\n", p[0], p[1], p[2], c[0]);
    say(w, ":p%u rdfs:range :C%u . :C%u rdfs:subClassOf :C%u .\n", p[3], c[1], c[2], c[3]);
    if (!entails)
        return;
    for_each_in (x, ALL)
        w->properties[p[1]].from[x] |= w->properties[p[0]].from[x];
    w->classes[c[0]] |= with_at_least(1, w->properties[p[2]]);
    w->classes[c[1]] |= with_at_least(1, inverse(w->properties[p[3]]));
    w->classes[c[3]] |= w->classes[c[2]];
}

/* ---- Parts: each is written, and gives its meaning ----------------------------------------- */

static relation make_role(world *w)
{
    const unsigned p = pick(w, PROPERTIES);
    const bool is_inverse = pick(w, 4) == 0;
    say(w, is_inverse ? " [owl:inverseOf :p%u] " : " :p%u ", p);
    return is_inverse ? inverse(w->properties[p]) : w->properties[p];
}

static set make_concept(world *w)
{
    const unsigned c = pick(w, CLASSES + 2);
    if (c < CLASSES) {
        say(w, " :C%u ", c);
        return w->classes[c];
    }
    if (pick(w, 4) == 0) {
        set objects = 0;
        for (unsigned p = 0; p < PROPERTIES; p++)
            objects |= with_at_least(1, inverse(w->properties[p]));
        say(w, " xsd:integer ");
        return objects >> NODES << NODES;
    }
    say(w, " [owl:someValuesFrom owl:Thing; owl:onProperty");
    const set members = with_at_least(1, make_role(w));
    say(w, "] ");
    return members;
}

/* Adds to `*forked` the terms that reach two at any step. */
static relation make_path(world *w, set *forked)
{
    const unsigned length = pick(w, 3) == 0 ? 1 + pick(w, 3) : 0;
    relation path = identity(ALL);
    say(w, "%s", length > 0 ? "(" : "");
    for (unsigned i = 0; i == 0 || i < length; i++) {
        path = compose(path, make_role(w));
        *forked |= with_at_least(2, path);
    }
    say(w, "%s", length > 0 ? ")" : "");
    return path;
}

static relation make_branches(world *w, unsigned depth);

/* Definition 6 of Calvanese et al. */
static relation make_steps(world *w, unsigned steps, unsigned depth)
{
    if (steps == 0) {
        if (depth == 0 || pick(w, 2))
            return identity(ALL);
        say(w, " [rdfc:fork ");
        const relation fork = make_branches(w, depth - 1);
        say(w, "] ");
        return fork;
    }
    const bool is_test = pick(w, 5) == 0;
    say(w, "%s", is_test ? " [rdfc:test" : "");
    const relation step = is_test ? identity(make_concept(w)) : make_role(w);
    say(w, "%s", is_test ? "] " : "");
    return compose(compose(step, make_steps(w, steps - 1, depth)), inverse(step));
}

static relation make_branches(world *w, unsigned depth)
{
    relation alike;
    memset(&alike, 0xFF, sizeof alike);
    say(w, "(");
    for (unsigned n = 1 + pick(w, WIDEST); n > 0; n--) {
        say(w, "(");
        alike = intersect(alike, make_steps(w, pick(w, 12) == 0 ? 0 : 1 + pick(w, 2), depth));
        say(w, ")");
    }
    say(w, ")");
    return alike;
}

/* ---- Constraints --------------------------------------------------------------------------- */

static verdict make_functional(world *w)
{
    const relation role = make_role(w);
    const bool is_inverse = pick(w, 2);
    say(w, "a owl:%sFunctionalProperty .", is_inverse ? "Inverse" : "");
    return (verdict){"functional", with_at_least(2, is_inverse ? inverse(role) : role)};
}

static verdict make_disjoint(world *w)
{
    const bool of_classes = pick(w, 2);
    const unsigned count = 2 + pick(w, 2);
    relation seen = {0};
    verdict expected = {of_classes ? "disjoint classes" : "disjoint properties"};
    if (count > 2)
        say(w, "[] a owl:AllDisjoint%s; owl:members (", of_classes ? "Classes" : "Properties");
    for (unsigned i = 0; i < count; i++) {
        if (count == 2 && i == 1)
            say(w, of_classes ? "owl:disjointWith" : "owl:propertyDisjointWith");
        const relation member = of_classes ? identity(make_concept(w)) : make_role(w);
        expected.first_witnesses |= with_at_least(1, intersect(seen, member));
        for_each_in (x, ALL)
            seen.from[x] |= member.from[x];
    }
    say(w, count > 2 ? ") ." : ".");
    return expected;
}

static verdict make_id(world *w)
{
    const relation holders = identity(make_concept(w));
    say(w, "rdfc:Id");
    relation alike = compose(compose(holders, make_branches(w, 2)), holders);
    say(w, ".");
    for_each_in (x, ALL)
        alike.from[x] &= ~(1U << x);
    return (verdict){"id", with_at_least(1, alike), alike};
}

typedef struct {
    set holders, forked, lacking;
    bool is_optional;
    relation paths[WIDEST];
} keyed;

static keyed make_keyed(world *w, const char *name, unsigned width)
{
    keyed made = {make_concept(w), .is_optional = pick(w, 2)};
    say(w, "rdfc:%s :%s . :%s rdfc:optional %s", name, name, name,
        made.is_optional ? "true" : "false");
    for (unsigned i = 0; i < width; i++) {
        say(w, "; rdf:_%u ", i + 1);
        made.paths[i] = make_path(w, &made.forked);
        made.lacking |= ALL & ~with_at_least(1, made.paths[i]);
    }
    say(w, ".\n");
    return made;
}

static verdict make_key(world *w)
{
    const unsigned width = 1 + pick(w, 2);
    const keyed key = make_keyed(w, "Key", width);
    verdict expected = {"key", key.holders & (key.forked | (key.is_optional ? 0 : key.lacking))};
    const set whole = key.holders & ~key.forked & ~key.lacking;
    for_each_in (x, whole) {
        set twins = whole & ~(1U << x);
        for (unsigned i = 0; i < width; i++)
            twins &= compose(key.paths[i], inverse(key.paths[i])).from[x];
        expected.alike.from[x] = twins;
    }
    expected.first_witnesses |= with_at_least(1, expected.alike);
    return expected;
}

/* Definition 1 of Lausen, which takes the parents' properties to be functional. */
static verdict make_foreign_key(world *w)
{
    const unsigned width = 1 + pick(w, WIDEST);
    const keyed key = make_keyed(w, "Key", width);
    const keyed child = make_keyed(w, "FKey", width);
    const unsigned linking = pick(w, 3);
    const relation link = linking > 0 ? w->properties[0] : (relation){0};
    say(w, ":FKey rdfc:Ref :Key %s %s .", linking > 0 ? "; rdfc:link :p0" : "",
        linking > 1 ? "; rdfc:coerced true" : "");
    verdict expected = {"foreign key", child.holders & child.forked};
    if (child.is_optional)
        expected.first_witnesses |= child.holders & child.lacking & with_at_least(1, link);
    for_each_in (x, child.holders & ~(child.is_optional ? child.lacking : 0)) {
        set parents = key.holders;
        for (unsigned i = 0; i < width; i++)
            for_each_in (value, child.paths[i].from[x])
                parents &= inverse(key.paths[i]).from[value];
        const bool is_linked = (link.from[x] & (linking > 1 ? key.holders : parents)) != 0;
        if (!is_linked && (parents == 0 || link.from[x] != 0))
            expected.first_witnesses |= 1U << x;
    }
    return key.holders & key.forked ? (verdict){0} : expected;
}

static verdict make_total(world *w)
{
    const set holders = make_concept(w);
    set forked = 0;
    say(w, "rdfc:Func");
    const relation path = make_path(w, &forked);
    say(w, ".");
    return (verdict){"exactly one", holders & (forked | ~with_at_least(1, path))};
}

static verdict make_participation(world *w)
{
    const set holders = make_concept(w);
    say(w, "rdfc:Participate (");
    const relation role = make_role(w);
    const set partners = make_concept(w);
    say(w, ") .");
    return (verdict){"participation",
                     holders & ~with_at_least(1, compose(role, identity(partners)))};
}

static verdict make_chain(world *w)
{
    const set holders = make_concept(w);
    set forked = 0;
    say(w, "rdfc:SubPChain (");
    const relation one = make_path(w, &forked);
    const relation other = make_path(w, &forked);
    say(w, ") .");
    verdict expected = {"property chain"};
    for_each_in (x, holders)
        expected.first_witnesses |= (set)(one.from[x] != other.from[x]) << x;
    return expected;
}

/* ---- Comparing ----------------------------------------------------------------------------- */

static unsigned witness(nsp_query *query, size_t column)
{
    nsp_term term;
    assert_ok(nsp_column(query, column, &term));
    return term.kind == NSP_UNBOUND ? 0 : (unsigned)(term.value.bytes[term.value.length - 1] - '0');
}

/* Both of two terms that are alike count as first witnesses. */
static bool agrees(nsp_query *query, const verdict *expected)
{
    set found = 0;
    bool are_alike = true;
    nsp_status status = NSP_OK;
    while ((status = nsp_step(query)) == NSP_ROW) {
        nsp_term kind;
        nsp_term message;
        assert_ok(nsp_column(query, 1, &kind));
        assert_ok(nsp_column(query, 5, &message));
        if (strcmp(kind.value.bytes, expected->kind) != 0)
            continue;
        found |= 1U << witness(query, 2);
        if (strstr(message.value.bytes, " share ")) {
            found |= 1U << witness(query, 3);
            are_alike &= expected->alike.from[witness(query, 2)] >> witness(query, 3) & 1;
        }
    }
    return status == NSP_DONE && are_alike && found == expected->first_witnesses;
}

static void try_kind(verdict (*make)(world *w), uint64_t cases)
{
    size_t outcomes[2] = {0};
    for (uint64_t number = 0; number < cases; number++) {
        if (!is_sampled(number))
            continue;
        char *text = NULL;
        size_t length = 0;
        world w = {number, open_memstream(&text, &length)};
        const nsp_entailment entailment = pick(&w, 2) ? PLAIN : pick(&w, 4) ? RDFS : RDFS_FULL;
        say(&w, "@prefix owl: <http://www.w3.org/2002/07/owl#> .\n"
                "@prefix rdfc: <urn:nsparql:rdfc#> .\n");
        make_data(&w);
        make_schema(&w, entailment != PLAIN);
        const verdict expected = make(&w);
        assert_int_equal(fclose(w.turtle), 0);

        nsp_db *const db = open_turtle(text);
        const nsp_options options = {
            .entailment = entailment,
            .forced = {pick(&w, 2) << NSP_NARROW_PARENTS, pick(&w, 2) << NSP_SCAN_ARCS}};
        nsp_query *query = NULL;
        assert_ok(nsp_prepare_check(db, &options, &query));
        if (expected.kind && !agrees(query, &expected))
            fail_msg("case %zu, regime %d, expected %#x: %s\n%s", (size_t)number, entailment,
                     expected.first_witnesses, nsp_error_message(nsp_query_error(query)), text);
        outcomes[expected.first_witnesses != 0] += expected.kind != NULL;
        nsp_finalize(query);
        nsp_close(db);
        free(text);
    }
    assert_true(outcomes[false] > 0 && outcomes[true] > 0);
}

static void functionality_and_disjointness(void **state)
{
    try_kind(make_functional, CASES / 40);
    try_kind(make_disjoint, CASES / 20);
    (void)state;
}

static void ids(void **state)
{
    try_kind(make_id, CASES / 3);
    (void)state;
}

static void keys_and_foreign_keys(void **state)
{
    try_kind(make_total, CASES / 20);
    try_kind(make_key, CASES / 10);
    try_kind(make_foreign_key, CASES / 3);
    (void)state;
}

static void participation_and_chains(void **state)
{
    try_kind(make_participation, CASES / 20);
    try_kind(make_chain, CASES / 20);
    (void)state;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(functionality_and_disjointness), cmocka_unit_test(ids),
        cmocka_unit_test(keys_and_foreign_keys), cmocka_unit_test(participation_and_chains)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
