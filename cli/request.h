/* What the user asked for. */
#ifndef CLI_REQUEST_H
#define CLI_REQUEST_H

#include "cli/report.h"

/** What a command does, which decides the options that it takes. */
typedef enum {
    READS_DATA = 1 << 0,
    TAKES_TEXT = 1 << 1,
    TAKES_PATH = 1 << 2,
    WRITES_RESULT = 1 << 3,
    NEEDS_DATA = 1 << 4,
    TAKES_STORE = 1 << 5,
    MEASURES = 1 << 6, /* takes many texts, and itself reads them, loads the data and keeps time */
    EDITS_STORE = 1 << 7,     /* which must exist */
    CONVERSES = 1 << 8,       /* reads its texts from standard input, and itself loads the data */
    ENTAILS = 1 << 9,         /* reads the default graph as a query would, but has no text */
    TAKES_DATABASE = 1 << 10, /* a relational one */
    ANY_COMMAND = READS_DATA | TAKES_STORE | TAKES_DATABASE
} trait;

struct session;
struct option;

typedef struct {
    const char *name;
    unsigned traits;
    outcome (*run)(struct session *work);
    const char *operands, *summary, *details, *examples; /* for the help */
    const struct option *options; /* NULL, or its own, which hide common ones of the same name */
} command;

typedef struct {
    const char *file;  /* "-" is standard input */
    const char *graph; /* the IRI, not terminated; NULL for the file's URL */
    size_t graph_length;
    bool named;
} data_source;

typedef struct {
    const command *command; /* NULL if there is only --help or --version */
    bool help, version, stats, has_base, is_union, analyzes, bails;
    bool is_update, is_dry_run, has_semantics_or_cut;
    bool is_data_only, has_dependencies;
    bool tests_normal_form;
    const char *text;        /* the query or path, unless there are files */
    const char **text_files; /* has room for every argument */
    size_t text_file_count;
    const char *store, *database;
    const char *from, *to, *encoding;
    data_source *data; /* in the order given; has room for every argument */
    size_t data_count;
    nsp_options *loading, *querying;
    nsp_entailment entailment;
    nsp_format format;
    double timeout; /* seconds, or 0 */
    size_t memory;  /* bytes, or 0 */
} request;

static inline bool command_has(const request *asked, trait wanted)
{
    return (asked->command->traits & wanted) != 0;
}

#endif
