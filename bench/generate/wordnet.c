/* Writes WordNet's nouns as RDF. */
#include "bench/generate/wordnet.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdbool.h>

#include "bench/generate/fatal.h"
#include "bench/generate/generator.h"
#include "bench/generate/vocabulary.h"

#define NAMESPACE "http://example.org/wordnet/"
#define OWN(name) "<" NAMESPACE name ">"

enum { COPIES, TURTLE };

static const char *const predicates[RELATION_COUNT] = {
    [HYPERNYM] = SUBCLASS_OF,
    [INSTANCE_OF] = TYPE,
    [PART_OF] = OWN("partOf"),
    [MEMBER_OF] = OWN("memberOf"),
    [SUBSTANCE_OF] = OWN("substanceOf"),
    [TOPIC] = OWN("topic"),
    [REGION] = OWN("region"),
    [ANTONYM] = OWN("antonym"),
};

static const struct {
    const char *child, *parent;
} subproperties[] = {{"partOf", "holonym"}, {"memberOf", "holonym"}, {"substanceOf", "holonym"},
                     {"topic", "context"},  {"region", "context"},   {"holonym", "related"},
                     {"context", "related"}};

typedef struct {
    FILE *out;
    const nouns *all;
    bool is_turtle;
} writer;

static void write_name(const writer *w, uint32_t position, size_t copy)
{
    const synset *const named = &w->all->synsets[position];
    put(w->out, w->is_turtle ? ":" : "<" NAMESPACE);
    for (const char *c = w->all->words[named->first_word]; *c; c++)
        put(w->out, "%c", isalnum((unsigned char)*c) ? *c : '_');
    put(w->out, "-%08" PRIu32, named->offset);
    if (copy > 0)
        put(w->out, "-%zu", copy);
    put(w->out, w->is_turtle ? " " : "> ");
}

static void write_labels(const writer *w, uint32_t position, size_t copy)
{
    const synset *const labelled = &w->all->synsets[position];
    for (size_t i = 0; i < labelled->word_count; i++) {
        write_name(w, position, copy);
        put(w->out, "%s \"", w->is_turtle ? "rdfs:label" : RDFS_IRI("label"));
        for (const char *c = w->all->words[labelled->first_word + i]; *c; c++)
            put(w->out, *c == '"' || *c == '\\' ? "\\%c" : "%c", *c == '_' ? ' ' : *c);
        put(w->out, "\" .\n");
    }
}

static void write_link(const writer *w, noun_link link, size_t from_copy, size_t to_copy)
{
    write_name(w, link.from, from_copy);
    put(w->out, "%s ", predicates[link.kind]);
    write_name(w, link.to, to_copy);
    put(w->out, ".\n");
}

static void write_copy(const writer *w, size_t copy)
{
    const nouns *const all = w->all;
    const noun_link *link = all->links;
    for (uint32_t from = 0; from < all->synset_count; from++) {
        write_labels(w, from, copy);
        for (; link < all->links + all->link_count && link->from == from; link++)
            write_link(w, *link, copy, copy);
        if (copy > 0 && all->synsets[from].offset == ENTITY)
            write_link(w, (noun_link){from, from, HYPERNYM}, copy, 0);
    }
}

static void write_copies(const writer *w, size_t copies)
{
    if (w->is_turtle)
        put(w->out, "@prefix : " OWN("") " .\n@prefix rdfs: " RDFS_IRI("") " .\n");
    for (size_t i = 0; i < COUNT_OF(subproperties); i++)
        put(w->out, OWN("%s") " " SUBPROPERTY_OF " " OWN("%s") " .\n", subproperties[i].child,
            subproperties[i].parent);
    for (size_t copy = 0; copy < copies; copy++)
        write_copy(w, copy);
}

void write_nouns(FILE *out, const void *all, size_t copies)
{
    write_copies(&(writer){out, all, .is_turtle = true}, copies);
}

static void write_wordnet(FILE *out, const double *values)
{
    nouns all = read_nouns();
    write_copies(&(writer){out, &all, values[TURTLE] > 0}, (size_t)values[COPIES]);
    free_nouns(&all);
}

const generator wordnet_generator = {
    "wordnet",
    "the nouns of WordNet 3.0, from $WNSEARCHDIR or /usr/share/wordnet",
    write_wordnet,
    {
        [COPIES] = {"copies", WHOLE, 1, 1, 1e6, "copies under one root, of 260,000 triples each"},
        [TURTLE] = {"turtle", FLAG, .help = "write Turtle, whose prefix : queries can then use"},
    }};
