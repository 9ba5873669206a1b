#include "bench/changes/samples.h"

#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench/generate/generator.h"
#include "bench/generate/lubm.h"
#include "bench/harness.h"
#include "bench/process.h"

#define PREFIXES                                                                                   \
    "PREFIX ub: <" UB "> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>\n"                   \
    "PREFIX : <http://www.Department0.University0.edu/>\n"

const sample samples[SAMPLE_COUNT] = {
    {"instance", INSTANCE, ":UndergraduateStudent@ ub:telephone 'xxx-xxx-xxxx'",
     ":Newcomer@ ub:worksFor <http://www.Department0.University0.edu>"},
    {"type", INSTANCE, ":UndergraduateStudent@ a ub:UndergraduateStudent",
     ":Freshman@ a ub:UndergraduateStudent"},
    {"subclass", WIDE_SCHEMA, "ub:UndergraduateStudent rdfs:subClassOf ub:Student",
     "ub:UndergraduateStudent rdfs:subClassOf :Learner@"},
    {"subproperty", WIDE_SCHEMA, "ub:undergraduateDegreeFrom rdfs:subPropertyOf ub:degreeFrom",
     "ub:takesCourse rdfs:subPropertyOf :attends@"},
    {"domain", WIDE_SCHEMA, "ub:emailAddress rdfs:domain ub:Person",
     "ub:takesCourse rdfs:domain :Pupil@"},
    {"range", WIDE_SCHEMA, "ub:advisor rdfs:range ub:Professor",
     "ub:takesCourse rdfs:range :Lesson@"},
    {"small subclass", NARROW_SCHEMA, ":Guest@ rdfs:subClassOf ub:Student",
     ":Guest@ rdfs:subClassOf ub:Employee"},
    {"small subproperty", NARROW_SCHEMA, ":visits@ rdfs:subPropertyOf ub:memberOf",
     ":visits@ rdfs:subPropertyOf ub:affiliateOf"},
    {"small domain", NARROW_SCHEMA, ":visits@ rdfs:domain ub:Person",
     ":visits@ rdfs:domain ub:Faculty"},
    {"small range", NARROW_SCHEMA, ":visits@ rdfs:range ub:Organization",
     ":visits@ rdfs:range ub:Institute"},
};

/* What the narrow schema triples bear on. */
static const char *const instances[] = {":Ann@ a :Guest@", ":Bob@ a :Guest@", ":Cy@ :visits@ :Lab@",
                                        ":Di@ :visits@ :Lab@"};

static void put_triple(FILE *out, const char *triple, unsigned number)
{
    for (const char *at = triple; *at; at++)
        if (*at == '@')
            put(out, "%u", number);
        else
            put(out, "%c", *at);
    put(out, " .\n");
}

update_text update_of(bool deletes, const char *triple, unsigned number)
{
    update_text made;
    FILE *const out = fmemopen(made.text, sizeof made.text, "w");
    if (!out)
        die("out of memory");
    put(out, PREFIXES "%s DATA { ", deletes ? "DELETE" : "INSERT");
    put_triple(out, triple, number);
    put(out, "}");
    if (fclose(out) != 0)
        die("an update is too long");
    return made;
}

static void write_narrow_schema(FILE *out, const void *input, size_t rounds)
{
    (void)input;
    put(out, PREFIXES);
    for (unsigned round = 0; round < rounds; round++) {
        for (size_t i = 0; i < SAMPLE_COUNT; i++)
            if (samples[i].reach == NARROW_SCHEMA)
                put_triple(out, samples[i].stored, round);
        for (size_t i = 0; i < COUNT_OF(instances); i++)
            put_triple(out, instances[i], round);
    }
}

typedef struct {
    int descriptor;
    uint64_t lines_left;
} head;

static nsp_status read_head(void *user, char *buffer, size_t capacity, size_t *length)
{
    head *const h = user;
    const ssize_t got = h->lines_left > 0 ? read(h->descriptor, buffer, capacity) : 0;
    if (got < 0)
        return NSP_ERR_IO;
    for (*length = 0; *length < (size_t)got && h->lines_left > 0;) {
        const char *const end = memchr(buffer + *length, '\n', (size_t)got - *length);
        *length = end ? (size_t)(end - buffer) + 1 : (size_t)got;
        h->lines_left -= end != NULL;
    }
    return NSP_OK;
}

/* The process writes more than anyone reads. */
static pid_t start_generator(int *descriptor)
{
    const pid_t child = fork_with_pipe(descriptor);
    if (child == 0) {
        const double values[MOST_OPTIONS] = {universities_generator.options[0].most};
        FILE *const out = fdopen(*descriptor, "w");
        if (out)
            universities_generator.write(out, values);
        _exit(0);
    }
    return child;
}

void create_universities(const char *store, unsigned triples)
{
    head text = {0};
    const pid_t child = start_generator(&text.descriptor);
    nsp_db *const db = open_store(store, NSP_STORE_CREATE);
    nsp_options *options = NULL;
    uint64_t count = 0;
    must(nsp_options_new(&options));
    must(nsp_options_set_input_format(options, NSP_FORMAT_NTRIPLES));
    succeed(db, nsp_begin(db, NULL));
    add_generated(db, write_narrow_schema, NULL, ROUNDS);
    must(nsp_count(db, &count, NULL));
    text.lines_left = triples - count;
    succeed(db, nsp_load_stream(db, read_head, &text, options));
    (void)kill(child, SIGKILL);
    (void)waitpid(child, NULL, 0);
    (void)close(text.descriptor);
    succeed(db, nsp_commit(db, NULL));
    must(nsp_count(db, &count, NULL));
    if (count != triples)
        die("the universities do not have %u triples", triples);
    nsp_options_free(options);
    nsp_close(db);
}
