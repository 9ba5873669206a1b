#include "bench/changes/churn.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "bench/generate/chance.h"
#include "bench/harness.h"

enum { TRIPLES_PER_REMOVAL = 200, REQUESTS = 100 };

#define SAME_TRIPLE "CONSTRUCT { ?s ?p ?o } { ?s ?p ?o }"
#define EDGES_OUT                                                                                  \
    "CONSTRUCT { ?twin ?p ?end } { ?s ?p ?o FILTER(!isBlank(?o))"                                  \
    " BIND(IF(isLiteral(?o) && sameTerm(?o, STR(?o)), CONCAT(?o, ?mark), ?o) AS ?end)"             \
    " BIND(IRI(CONCAT(STR(?s), ?mark)) AS ?twin) }"
#define EDGE_IN                                                                                    \
    "CONSTRUCT { ?start ?p ?twin } { ?start ?p ?s FILTER(!isBlank(?start))"                        \
    " BIND(IRI(CONCAT(STR(?s), ?mark)) AS ?twin) } LIMIT 1"

typedef struct {
    FILE *out;
    char *bytes;
    size_t length;
} request;

typedef struct {
    nsp_db *before; /* holds the store's first state */
    nsp_query *every_triple, *same_triple, *edges_out, *edge_in;
    chance dice;
    unsigned unseen, removals_left, twins;
    uint64_t removed, added; /* as planned */
    request deletion, insertion;
} churner;

static nsp_status append(void *out, const char *bytes, size_t length)
{
    return fwrite(bytes, 1, length, out) == length ? NSP_OK : NSP_ERR_IO;
}

static uint64_t put_triples(request *to, nsp_query *query)
{
    if (nsp_write(query, NSP_FORMAT_NTRIPLES, append, to->out) != NSP_OK)
        die_of(nsp_query_error(query));
    const uint64_t count = nsp_row_count(query);
    must(nsp_reset(query));
    return count;
}

static uint64_t put_twin_edges(churner *c, nsp_query *edges, nsp_term subject)
{
    char mark[32];
    (void)snprintf(mark, sizeof mark, "-twin%u", c->twins);
    must(nsp_bind(edges, "s", subject));
    must(nsp_bind(edges, "mark", nsp_literal(mark, NULL)));
    return put_triples(&c->insertion, edges);
}

static void plan_for_triple(churner *c, bool removes, bool adds)
{
    static const char *const names[] = {"s", "p", "o"};
    nsp_term terms[COUNT_OF(names)];
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        must(nsp_column(c->every_triple, i, &terms[i]));
        if (terms[i].kind == NSP_BLANK)
            return;
        must(nsp_bind(c->same_triple, names[i], terms[i]));
    }
    if (removes)
        c->removed += put_triples(&c->deletion, c->same_triple);
    if (adds) {
        c->twins++;
        c->added += put_twin_edges(c, c->edges_out, terms[0]);
        c->added += put_twin_edges(c, c->edge_in, terms[0]);
    }
}

static void begin_request(request *r, const char *keyword)
{
    r->out = open_memstream(&r->bytes, &r->length);
    if (!r->out)
        die("out of memory");
    put(r->out, "%s DATA {\n", keyword);
}

static void run_request(request *r, nsp_db *db, churn *done)
{
    uint64_t removed = 0;
    uint64_t added = 0;
    put(r->out, "}");
    if (fclose(r->out) != 0)
        die("out of memory");
    succeed(db, nsp_update(db, (nsp_text){r->bytes, r->length}, NULL, &removed, &added));
    free(r->bytes);
    done->removed += removed;
    done->added += added;
}

/* Additions keep pace with the removals. Their subjects are drawn apart from those. */
static void plan_requests(churner *c, unsigned triples)
{
    begin_request(&c->deletion, "DELETE");
    begin_request(&c->insertion, "INSERT");
    for (; triples > 0 && c->unseen > 0; triples--) {
        if (nsp_step(c->every_triple) != NSP_ROW)
            die_of(nsp_query_error(c->every_triple));
        const bool removes = draw(&c->dice, &c->removals_left, c->unseen--);
        const bool adds = c->added < c->removed && below(&c->dice, TRIPLES_PER_REMOVAL / 4) == 0;
        if (removes || adds)
            plan_for_triple(c, removes, adds);
    }
}

static unsigned count_rows(nsp_query *query)
{
    while (nsp_step(query) == NSP_ROW)
        continue;
    const unsigned rows = (unsigned)nsp_row_count(query);
    must(nsp_reset(query));
    return rows;
}

static struct stat about_file(const char *file)
{
    struct stat about;
    if (stat(file, &about) != 0)
        die("cannot find %s: %s", file, strerror(errno));
    return about;
}

churn change_copy(nsp_db *db, const char *store)
{
    churner c = {0};
    must(nsp_open_memory(&c.before));
    succeed(c.before, nsp_load_file(c.before, store, NULL));
    c.every_triple = prepare_query(c.before, "SELECT ?s ?p ?o { ?s ?p ?o }", false);
    c.same_triple = prepare_query(c.before, SAME_TRIPLE, false);
    c.edges_out = prepare_query(c.before, EDGES_OUT, false);
    c.edge_in = prepare_query(c.before, EDGE_IN, false);
    c.unseen = count_rows(c.every_triple);
    c.removals_left = c.unseen / TRIPLES_PER_REMOVAL;

    churn done = {.triples = c.unseen};
    for (const unsigned portion = c.unseen / (REQUESTS / 2) + 1; c.unseen > 0;) {
        plan_requests(&c, portion);
        run_request(&c.deletion, db, &done);
        run_request(&c.insertion, db, &done);
    }
    nsp_finalize(c.every_triple);
    nsp_finalize(c.same_triple);
    nsp_finalize(c.edges_out);
    nsp_finalize(c.edge_in);
    nsp_close(c.before);
    return done;
}

churn change_a_hundredth(const char *store)
{
    nsp_db *const db = open_store(store, NSP_STORE_WRITE);
    succeed(db, nsp_compact(db, NULL));
    const struct stat merged = about_file(store);
    const churn done = change_copy(db, store);
    /* A merge makes a new file, whereas the log grows in the old one. */
    const struct stat changed = about_file(store);
    if (changed.st_ino != merged.st_ino || changed.st_size <= merged.st_size)
        die("of %" PRIu64 " changes, not all are pending", done.removed + done.added);
    nsp_close(db);
    return done;
}
