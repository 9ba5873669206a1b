/* The options. Parsing and help both follow their tables. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "cli/request.h"

#define ROW_FORMATS "table, tsv, csv, json, xml, spreadsheet"
#define GRAPH_FORMATS "turtle, ntriples, nquads, trig"

typedef struct option {
    const char *name;
    const char *value; /* what help calls the value; NULL if there is none */
    trait needs;
    outcome (*apply)(request *asked, const char *value);
    const char *help;
} option;

/** Ends with a row that has no name. */
extern const option common_options[];

/** The row of `table`, which may be NULL, for "NAME" or "NAME=VALUE"; NULL if there is none. */
const option *find_option(const option *table, const char *argument);

/** Whether the value of `argument`, whose row that is, has to be the next word. */
bool takes_next(const option *row, const char *argument);

/** `next` is that word, or NULL. */
outcome apply_option(request *asked, const option *row, const char *argument, const char *next);

/** Ways to apply an option, and to read a value, for a command's own options. */
outcome add_text_file(request *asked, const char *file);
outcome add_named(request *asked, const char *value);
outcome set_entailment(request *asked, nsp_entailment entailment);
outcome set_rdfs(request *asked, const char *none);
outcome set_full_rdfs(request *asked, const char *none);
outcome set_semantics(request *asked, const char *name);
outcome set_cut(request *asked, const char *side);
outcome set_result_format(request *asked, const char *name);
outcome set_base(request *asked, const char *iri);
outcome set_encoding(request *asked, const char *name);
outcome set_timeout(request *asked, const char *seconds);
outcome read_seconds(const char *name, const char *text, double *seconds);
outcome read_count(const char *name, const char *text, size_t *count);

#endif
