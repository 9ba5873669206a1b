/* nsparql: SPARQL with nested regular paths, and RDFS answers without the closure.
 *
 *     nsp_db *db;
 *     nsp_query *query;
 *     nsp_open_memory(&db);
 *     nsp_load_file(db, "travel.ttl", NULL);
 *     nsp_prepare(db, nsp_text_of("SELECT ?to { :Paris next::train+ ?to }"), NULL, &query);
 *     for (nsp_term to; nsp_step(query) == NSP_ROW && nsp_column(query, 0, &to) == NSP_OK;)
 *         puts(to.value.bytes);
 *     nsp_finalize(query);
 *     nsp_close(db);
 *
 * What follows holds for every function, unless its section or its own contract says otherwise.
 *
 * Ownership: arguments are borrowed for the call alone. What a function hands over, its contract
 * says how to release; what it lends, its contract says for how long. Text is UTF-8.
 *
 * Errors: a function that returns a status may give NSP_ERR_MISUSE, for a null handle or pointer or
 * a value that its type does not list, and NSP_ERR_NO_MEMORY. One that takes options, or runs a
 * query, may also give NSP_ERR_LIMIT and NSP_ERR_CANCELLED; on a store, also NSP_ERR_IO and
 * NSP_ERR_DAMAGED. The details are on the handle that was its first argument: see nsp_db_error and
 * nsp_query_error. After any error, handles can still be used and released. A function without a
 * status accepts a null handle. The library never prints, exits or aborts.
 *
 * Threads: any number may use one database at once. A query belongs to one thread at a time,
 * except for nsp_cancel. Options may be shared once they no longer change. A function without a
 * handle is safe from any thread. Callbacks run on the thread that called. The most deeply nested
 * queries need up to 1 MiB of stack in an optimised build, more than some systems give a thread.
 *
 * Later versions keep every name and value, and may add values to an enumeration. */
#ifndef NSPARQL_H
#define NSPARQL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define NSP_API __attribute__((visibility("default")))
#else
#define NSP_API
#endif

/** The version of this header. */
#define NSP_VERSION_MAJOR 0
#define NSP_VERSION_MINOR 1
#define NSP_VERSION_PATCH 0
#define NSP_VERSION "0.1.0"

/** The version of the library that is linked, which may be later, in static storage. */
NSP_API const char *nsp_version(void);

/* ---- Statuses and errors ------------------------------------------------------------------- */

typedef enum {
    NSP_OK = 0,
    NSP_ROW = 1,              /**< nsp_step has a row ready. */
    NSP_DONE = 2,             /**< nsp_step has no more rows. */
    NSP_ERR_SYNTAX = 10,      /**< A query, a term or data is malformed. */
    NSP_ERR_NOT_FOUND = 11,   /**< A file cannot be opened, or a name is unknown. */
    NSP_ERR_UNSUPPORTED = 12, /**< The input is valid, but asks for what nsparql does not do. */
    NSP_ERR_MISUSE = 13,      /**< The call breaks its contract. */
    NSP_ERR_LIMIT = 14,       /**< A limit of time, memory, size or nesting was hit. */
    NSP_ERR_CANCELLED = 15,   /**< By nsp_cancel, or by the progress handler. */
    NSP_ERR_NO_MEMORY = 16,   /**< The system has none left. */
    NSP_ERR_IO = 17,          /**< Reading, writing or another system call failed. */
    NSP_ERR_DAMAGED = 18,     /**< A store is damaged, or the file is not one. */
    NSP_ERR_REFUSED = 19,     /**< A deletion has no single outcome, or an export a violation. */
    NSP_ERR_EXISTS = 20       /**< What is to be created is there already. */
} nsp_status;

/** A few words on `status`, in static storage. */
NSP_API const char *nsp_status_string(nsp_status status);

/** An error or a warning. Its strings are never NULL, live as long as it does, and are safe on a
 *  terminal. Reading it cannot fail, and changes nothing. */
typedef struct nsp_error nsp_error;

/** NSP_OK for a warning, and where there has been no error. */
NSP_API nsp_status nsp_error_status(const nsp_error *error);
/** What went wrong, on one line and without the place. */
NSP_API const char *nsp_error_message(const nsp_error *error);
/** The name of the file or text at fault, or "". */
NSP_API const char *nsp_error_source(const nsp_error *error);
/** The line and the column in characters, both from 1; 0 where unknown. */
NSP_API uint64_t nsp_error_line(const nsp_error *error);
NSP_API uint64_t nsp_error_column(const nsp_error *error);
/** The text around the fault and a second line with a caret under it; for NSP_ERR_REFUSED, a line
 *  for each choice; or "". */
NSP_API const char *nsp_error_excerpt(const nsp_error *error);

/* ---- Terms --------------------------------------------------------------------------------- */

/** Borrowed bytes. They may include U+0000. */
typedef struct {
    const char *bytes;
    size_t length;
} nsp_text;

typedef enum { NSP_UNBOUND = 0, NSP_IRI = 1, NSP_BLANK = 2, NSP_LITERAL = 3 } nsp_term_kind;

/** An RDF term, as a view of text that it does not own. A zeroed term is unbound. */
typedef struct {
    nsp_term_kind kind;
    nsp_text value;    /**< The IRI, the blank node's label or the literal's lexical form. */
    nsp_text datatype; /**< Empty for xsd:string and for a literal with a language. */
    nsp_text language; /**< Stored and returned in lower case. */
} nsp_term;

/** Views of NUL-terminated strings, good for as long as those are. A null string is empty. Nothing
 *  is copied, parsed or checked here; the call that takes the term checks it. */
NSP_API nsp_text nsp_text_of(const char *string);
NSP_API nsp_term nsp_iri(const char *iri);
NSP_API nsp_term nsp_blank(const char *label);
NSP_API nsp_term nsp_literal(const char *lexical_form, const char *datatype);
NSP_API nsp_term nsp_language_literal(const char *lexical_form, const char *language);

/* ---- Formats and streams ------------------------------------------------------------------- */

typedef enum {
    NSP_FORMAT_AUTO = 0, /**< Reading: by name and content. Writing: TSV, N-Quads or a patch. */
    NSP_FORMAT_NTRIPLES = 1,
    NSP_FORMAT_NQUADS = 2,
    NSP_FORMAT_TURTLE = 3,
    NSP_FORMAT_TRIG = 4,
    NSP_FORMAT_RDFXML = 5,
    NSP_FORMAT_TABLE = 20,
    NSP_FORMAT_TSV = 21,
    NSP_FORMAT_CSV = 22,
    NSP_FORMAT_JSON = 23,
    NSP_FORMAT_XML = 24,
    NSP_FORMAT_SPREADSHEET = 25, /**< CSV for Excel: a byte-order mark, and no formulas. */
    NSP_FORMAT_PATCH = 40,       /**< RDF Patch, for changes: D or A, and then a line of N-Quads. */
    NSP_FORMAT_TEXT = 60, /**< Plans and proofs, for people. Later versions may word it anew. */
    NSP_FORMAT_DOT = 61   /**< The same as a drawing, for Graphviz. */
} nsp_format;

/** The format with this command-line name, such as "turtle", or NSP_ERR_NOT_FOUND. */
NSP_API nsp_status nsp_format_named(const char *name, nsp_format *format);

/** Fills `buffer` with up to `capacity` bytes and sets `*length`, to 0 at the end of the input.
 *  Any status but NSP_OK ends the load with that status. */
typedef nsp_status (*nsp_read_fn)(void *user, char *buffer, size_t capacity, size_t *length);

/** Takes all `length` bytes. Any status but NSP_OK ends the writing with that status. */
typedef nsp_status (*nsp_write_fn)(void *user, const char *bytes, size_t length);

/** Hears a warning, which is good only during the call. It must not call into the database. */
typedef void (*nsp_warning_fn)(void *user, const nsp_error *warning);

/** What a call is busy with. Later versions may add phases. */
typedef enum {
    NSP_PHASE_QUERYING = 0, /**< Parsing, planning or running a query. */
    NSP_PHASE_READING = 1,  /**< Counts the bytes of a document, as it is stored. */
    NSP_PHASE_INDEXING = 2,
    NSP_PHASE_WAITING = 3,   /**< For another thread, or for another writer of the store. */
    NSP_PHASE_WRITING = 4,   /**< Counts the bytes of a store. */
    NSP_PHASE_VERIFYING = 5, /**< Counts in a unit of its own. */
    NSP_PHASE_INFERRING = 6  /**< Building a closure. */
} nsp_phase;

/** Hears that a call is still at work, and how much of the phase is done. `total` is 0 where it is
 *  not known, and `done` too where nothing is counted. Any status but NSP_OK cancels the call,
 *  which gives NSP_ERR_CANCELLED. It runs on the calling thread, up to many times a millisecond, so
 *  it should be quick; it does not run while that thread is blocked in reading or writing.
 *  It must not call into the database. */
typedef nsp_status (*nsp_progress_fn)(void *user, nsp_phase phase, uint64_t done, uint64_t total);

/* ---- Options ------------------------------------------------------------------------------- */

/** Settings for loading, querying and updating. Each call copies those that concern it and ignores
 *  the rest, so they may be changed or freed right after it; NULL stands for the defaults.
 *  A setter copies its string, and NULL unsets it. One that fails changes nothing, and has no
 *  message. No other thread may use the options while one runs. */
typedef struct nsp_options nsp_options;

typedef enum {
    NSP_ENTAIL_NONE = 0,     /**< The stored triples alone; the default. */
    NSP_ENTAIL_RDFS = 1,     /**< As on the closure under the six RDFS rules. */
    NSP_ENTAIL_RDFS_FULL = 2 /**< The W3C regime: also the axioms and the reflexive rules. */
} nsp_entailment;

/** What deleting a triple means under RDFS. Any but the default implies entailment. */
typedef enum {
    NSP_SEMANTICS_DEFAULT = 0, /**< Plain SPARQL; STORED if entailed; KEEP_EFFECTS with a cut. */
    NSP_SEMANTICS_STORED = 1,  /**< Removes it if it is stored; what only it entailed goes too. */
    NSP_SEMANTICS_KEEP_EFFECTS = 2, /**< Leaves what it entailed. */
    NSP_SEMANTICS_EFFECTS = 3, /**< Also removes what it entails, unless something else does. */
    NSP_SEMANTICS_CAUSES = 4,  /**< Also removes all that entails it; leaves the other effects. */
    NSP_SEMANTICS_REDUCED = 5, /**< As STORED; then redundant instance triples are removed. */
    NSP_SEMANTICS_REDUCED_CAUSES = 6, /**< As REDUCED, and removes all that entails it. */
    NSP_SEMANTICS_CONSERVATIVE = 7,   /**< Keeps every other consequence, or is refused. */
    NSP_SEMANTICS_AGGRESSIVE = 8      /**< Removes stored triples only, or is refused. */
} nsp_semantics;

/** Where to cut the paths that entail a deleted subclass or subproperty triple. */
typedef enum {
    NSP_CUT_NONE = 0,
    NSP_CUT_OUT = 1, /**< Where they leave its subject. */
    NSP_CUT_IN = 2   /**< Where they reach its object. */
} nsp_cut;

/** The semantics with this command-line name, such as "keep-effects", or NSP_ERR_NOT_FOUND. */
NSP_API nsp_status nsp_semantics_named(const char *name, nsp_semantics *semantics);

/** Makes the default options; on failure `*options` is NULL. Release them with nsp_options_free. */
NSP_API nsp_status nsp_options_new(nsp_options **options);
NSP_API void nsp_options_free(nsp_options *options);

/** Queries and updates: what they see beside the stored triples. */
NSP_API nsp_status nsp_options_set_entailment(nsp_options *options, nsp_entailment entailment);
/** Queries, WHERE in updates, dumps and closures: make the default graph the union of all
 *  graphs. */
NSP_API nsp_status nsp_options_set_union(nsp_options *options, bool enabled);
/** nsp_prepare_path: give with each answer its witness, a shortest path of triples that shows it.
 *  The rows are the same, and gain a last column, `witness`: a plain literal with the triples in
 *  order, each as in N-Triples, with a space between them. A boolean has that column too, and is
 *  written as one row of `connected` and `witness`. */
NSP_API nsp_status nsp_options_set_witness(nsp_options *options, bool enabled);
/** The absolute IRI that relative ones are resolved against. A file's default is its URL.
 *  NSP_ERR_SYNTAX if it is not one. */
NSP_API nsp_status nsp_options_set_base(nsp_options *options, const char *iri);
/** What messages call a text that does not come from a file. Its extension hints at the format. */
NSP_API nsp_status nsp_options_set_source_name(nsp_options *options, const char *name);
/** Loading: the absolute IRI of the named graph that takes the input's default graph.
 *  NSP_ERR_SYNTAX if it is not one. */
NSP_API nsp_status nsp_options_set_graph(nsp_options *options, const char *iri);
/** Loading: read this format, whatever the name and the content suggest. */
NSP_API nsp_status nsp_options_set_input_format(nsp_options *options, nsp_format format);
/** Loading: refuse every departure from the syntax, rather than warn of harmless ones. */
NSP_API nsp_status nsp_options_set_strict(nsp_options *options, bool enabled);
/** Loading and preparing: the input's encoding, as iconv names it. By default it is UTF-8, or what
 *  a byte-order mark or an XML declaration shows. An unknown one fails the call that uses it. */
NSP_API nsp_status nsp_options_set_encoding(nsp_options *options, const char *encoding);
/** Loading: drop each bad statement with a warning, rather than fail. A last warning counts
 *  them. */
NSP_API nsp_status nsp_options_set_skip_errors(nsp_options *options, bool enabled);
/** Updates: what a deletion means under RDFS. A cut implies entailment, as a semantics does. */
NSP_API nsp_status nsp_options_set_semantics(nsp_options *options, nsp_semantics semantics);
NSP_API nsp_status nsp_options_set_cut(nsp_options *options, nsp_cut cut);
/** Updates: find the changes, and make none. This works on a store that is open for reading. */
NSP_API nsp_status nsp_options_set_dry_run(nsp_options *options, bool enabled);
/** Updates: let LOAD read any file that the process can, strictly or skipping errors as the options
 *  for loading say. By default it gives NSP_ERR_UNSUPPORTED. It never reads the network. */
NSP_API nsp_status nsp_options_set_load_files(nsp_options *options, bool enabled);
/** The time that a call, or one run of a query, may take. 0, the default, is no limit. */
NSP_API nsp_status nsp_options_set_timeout(nsp_options *options, double seconds);
/** The most threads that a call may work on, the caller's included. 0, the default, is one for each
 *  core that the process may use. */
NSP_API nsp_status nsp_options_set_threads(nsp_options *options, size_t threads);
/** Who hears warnings; by default nobody. `user` must outlive the queries that copy it. Calls that
 *  share the options may run the handler on their threads at once. */
NSP_API nsp_status nsp_options_set_warning_handler(nsp_options *options, nsp_warning_fn handler,
                                                   void *user);
/** Who hears of progress, and may cancel; by default nobody. The same holds for `user`. */
NSP_API nsp_status nsp_options_set_progress_handler(nsp_options *options, nsp_progress_fn handler,
                                                    void *user);

/** The `file:` URL of `path`, which need not exist. Release `*url` with nsp_free; on failure it
 *  is NULL. NSP_ERR_IO if the working directory cannot be found. */
NSP_API nsp_status nsp_file_url(const char *path, char **url);
/** Releases a URL or an error that the library handed over. Accepts NULL. */
NSP_API void nsp_free(void *memory);

/* ---- Databases ----------------------------------------------------------------------------- */

/** An RDF dataset: a default graph and any number of named ones. */
typedef struct nsp_db nsp_db;

/** Opens an empty database in memory. Release it with nsp_close. On failure `*db` is NULL. */
NSP_API nsp_status nsp_open_memory(nsp_db **db);

typedef enum {
    NSP_STORE_READ = 0,  /**< A change gives NSP_ERR_MISUSE. */
    NSP_STORE_WRITE = 1, /**< Other writers are kept out only during a transaction. */
    NSP_STORE_CREATE = 2 /**< The same; if there is no such file, the first commit makes it. */
} nsp_store_mode;

/** Opens a store, in a time that depends only on the changes that wait to be merged. Each run of a
 *  query sees all that any process had committed when it began. Release it with nsp_close.
 *  NSP_ERR_NOT_FOUND if the file cannot be opened; NSP_ERR_UNSUPPORTED if a later version wrote it.
 *  On failure `*db` is NULL, and `*error`, unless `error` is NULL, says why or is NULL; release it
 *  with nsp_free. */
NSP_API nsp_status nsp_open_store(const char *path, nsp_store_mode mode, nsp_db **db,
                                  nsp_error **error);

/** Reads the store's whole file, and gives NSP_ERR_DAMAGED if any byte of it has changed.
 *  NSP_ERR_MISUSE for a database in memory. Changes through this handle wait meanwhile. */
NSP_API nsp_status nsp_verify(nsp_db *db, const nsp_options *options);

/** A transaction makes the changes between its begin and its commit one: all of them or none. It
 *  belongs to the handle, whose queries see the changes at once. Outside one, each change to a
 *  store is committed by itself. A commit is durable. It appends the changes to the store's log, or
 *  writes the whole store if a document was loaded or a merge is due. If it fails, it rolls back,
 *  unless it was still waiting for another thread. Beginning waits, with a warning, until the
 *  store's other writers are done. Transactions do not nest: to begin in one, or to end outside
 *  one, gives NSP_ERR_MISUSE. All threads that share the handle are in its transaction. */
NSP_API nsp_status nsp_begin(nsp_db *db, const nsp_options *options);
NSP_API nsp_status nsp_commit(nsp_db *db, const nsp_options *options);
NSP_API nsp_status nsp_rollback(nsp_db *db);

/** Merges the changes so far into the index, as happens by itself once they are a thirty-second of
 *  the data. It takes a pass over all of that, and changes no answer. After an error the
 *  database is as it was. */
NSP_API nsp_status nsp_compact(nsp_db *db, const nsp_options *options);

/** Gives up the handle, and rolls back its transaction. The data lives on until its last query is
 *  finalized, and those still work. No other thread may be in a call on `db`. */
NSP_API void nsp_close(nsp_db *db);

/** The last error that a call on `db` gave the calling thread; good until its next call on `db`.
 *  Never NULL. */
NSP_API const nsp_error *nsp_db_error(nsp_db *db);

/** Caps the bytes that the data and all running queries hold together, from now on; a call that
 *  needs more gives NSP_ERR_LIMIT. A store's mapped file does not count. 0 is no limit. */
NSP_API nsp_status nsp_set_memory_limit(nsp_db *db, size_t bytes);

/** The bytes that they hold now, and the most that they have held. Either pointer may be NULL.
 *  With `reset_peak`, the next peak is counted from the present. */
NSP_API nsp_status nsp_memory_used(nsp_db *db, size_t *now, size_t *peak, bool reset_peak);

/** Add an RDF document, plain or compressed. It has blank nodes of its own, and the prefixes that
 *  it declares become known to queries. After an error the database is as it was.
 *  Queries that are running keep the data they started with.
 *  The file may also be a store. Into an empty database it is mapped, and else copied.
 *  NSP_ERR_NOT_FOUND if the file cannot be opened, NSP_ERR_IO if it cannot be read, NSP_ERR_SYNTAX
 *  if it is malformed, and NSP_ERR_UNSUPPORTED if its format or encoding cannot be read here.
 *  Changes from several threads take turns, so `read` must not call into the database. */
NSP_API nsp_status nsp_load_file(nsp_db *db, const char *path, const nsp_options *options);
NSP_API nsp_status nsp_load_buffer(nsp_db *db, nsp_text document, const nsp_options *options);
NSP_API nsp_status nsp_load_stream(nsp_db *db, nsp_read_fn read, void *user,
                                   const nsp_options *options);

/** Adds one triple to `graph`, or to the default graph if that is NULL. A blank node's label means
 *  the node that queries return under it. The terms are copied; those that RDF does not allow give
 *  NSP_ERR_SYNTAX. On a store each call is a commit, unless there is a transaction. */
NSP_API nsp_status nsp_add_triple(nsp_db *db, nsp_term subject, nsp_term predicate, nsp_term object,
                                  const nsp_term *graph);

/** Indexes what has been added. The next query would do so anyway; call this to choose when. */
NSP_API nsp_status nsp_flush(nsp_db *db, const nsp_options *options);

/** The distinct triples, summed over all graphs, and the number of named graphs. Either pointer
 *  may be NULL. */
NSP_API nsp_status nsp_count(nsp_db *db, uint64_t *triples, uint64_t *named_graphs);

/** Opens a new database that holds the RDFS closure of each graph of `db`. Queries never need it:
 *  it is the baseline to compare with. It is in memory and independent of `db`; release it with
 *  nsp_close. On failure `*closure` is NULL. NSP_ERR_MISUSE under the full regime. */
NSP_API nsp_status nsp_materialize(nsp_db *db, const nsp_options *options, nsp_db **closure);

/* ---- Queries ------------------------------------------------------------------------------- */

/** A prepared query. Each run, from the first step to a reset, sees the data as it was then. */
typedef struct nsp_query nsp_query;

typedef enum {
    NSP_RESULT_ROWS = 0,    /**< A column for each selected variable. */
    NSP_RESULT_BOOLEAN = 1, /**< No columns: one row for true, none for false. */
    NSP_RESULT_TRIPLES = 2, /**< Subject, predicate and object. */
    NSP_RESULT_QUADS = 3,   /**< Those and the graph, which is unbound for the default graph. */
    NSP_RESULT_CHANGES = 4, /**< The literal "removed" or "added", and then a quad. */
    NSP_RESULT_PROOF = 5    /**< The steps of a proof; see nsp_prepare_why. */
} nsp_result_kind;

/** Prepares a query, and copies its text. Release it with nsp_finalize. On failure `*query` is NULL
 *  and the error is on `db`: NSP_ERR_SYNTAX with a place, or NSP_ERR_LIMIT if it nests too deeply.
 *  The same holds for each function whose name starts with nsp_prepare. */
NSP_API nsp_status nsp_prepare(nsp_db *db, nsp_text text, const nsp_options *options,
                               nsp_query **query);

/** Prepares the pattern `?from path ?to`. `from` and `to`, unless NULL, are terms in query syntax
 *  that stand in place of the variables; with both, the result is a boolean. They are parsed, so
 *  for a value from elsewhere leave them NULL, and bind "from" or "to". */
NSP_API nsp_status nsp_prepare_path(nsp_db *db, nsp_text path, const char *from, const char *to,
                                    const nsp_options *options, nsp_query **query);

/** Prepares a query for every stored triple: quads, or triples with the union option. */
NSP_API nsp_status nsp_prepare_dump(nsp_db *db, const nsp_options *options, nsp_query **query);

/** Prepares a query for a shortest proof of a triple under RDFS, or under the full regime if the
 *  options ask for that. The text is `S P O` or `GRAPH G { S P O }`, with terms in query syntax. A
 *  blank node's label means the node that queries return under it. A variable must be bound before
 *  the first step, which else gives NSP_ERR_SYNTAX.
 *
 *  There is a row for each step, or none if the triple is not entailed. The columns are `step`, a
 *  number from 1; `rule`, which is "stored", "axiom" or W3C's name, such as "rdfs9"; `subject`,
 *  `predicate` and `object`, which on the way may be any terms; `premise1` and `premise2`, the
 *  numbers of earlier steps, or unbound; and `graph`, if a named one stores the triple. The last
 *  row has the triple itself. As NSP_FORMAT_TEXT, its default, and as NSP_FORMAT_DOT, nsp_write
 *  gives the whole proof whatever rows have been read, or says that there is none. */
NSP_API nsp_status nsp_prepare_why(nsp_db *db, nsp_text triple, const nsp_options *options,
                                   nsp_query **query);

/** Binds a variable, named without its `?`, as a VALUES clause at the head of the WHERE clause
 *  would, but that it adds no column to `SELECT *`. The term is copied, and holds for every later
 *  run; an unbound term lifts the binding. NSP_ERR_NOT_FOUND if the query has no such variable;
 *  NSP_ERR_SYNTAX for a term that RDF does not allow; NSP_ERR_MISUSE from a first step to a reset.
 *  After an error the bindings are as they were. */
NSP_API nsp_status nsp_bind(nsp_query *query, const char *variable, nsp_term term);

/** Moves to the next row: NSP_ROW, NSP_DONE or an error. The last two repeat until a reset. An
 *  error may come after rows, which are then not all. NSP_ERR_UNSUPPORTED for SERVICE. */
NSP_API nsp_status nsp_step(nsp_query *query);

/** The shape of the result. It is known once the query is prepared, and never changes. */
NSP_API nsp_result_kind nsp_query_kind(const nsp_query *query);
NSP_API size_t nsp_column_count(const nsp_query *query);
/** The variable's name without its `?`, good until nsp_finalize; NULL if there is no such
 *  column. */
NSP_API const char *nsp_column_name(const nsp_query *query, size_t column);

/** Reads a term of the current row. Each of its texts is followed by a NUL, and is good until the
 *  next step, reset or finalize. Columns count from 0. NSP_ERR_MISUSE if there is no such column,
 *  or no current row. */
NSP_API nsp_status nsp_column(nsp_query *query, size_t column, nsp_term *term);

/** The triples in the current row's witness; 0 if there is no row, or no witness was asked for. */
NSP_API size_t nsp_witness_length(const nsp_query *query);

/** Reads one of them, counted from 0 at the path's start, without making the column's text. Any of
 *  the three pointers may be NULL. The texts are as those of nsp_column. NSP_ERR_MISUSE if there is
 *  no such triple; any other error, here or in reading the column, ends the run. */
NSP_API nsp_status nsp_witness_triple(nsp_query *query, size_t index, nsp_term *subject,
                                      nsp_term *predicate, nsp_term *object);

/** Runs the query to its end and writes the rows that remain as a document. A format that cannot
 *  hold the result, or would drop graph names, gives NSP_ERR_MISUSE and writes nothing. Any other
 *  error, also one from `write`, ends the run and leaves the document unfinished. `write` must not
 *  call the query, except to cancel it. */
NSP_API nsp_status nsp_write(nsp_query *query, nsp_format format, nsp_write_fn write, void *user);

/** Writes the translation, the automata and the plan with its estimates, as NSP_FORMAT_TEXT or
 *  NSP_FORMAT_DOT, without running the query. NSP_ERR_MISUSE from a first step to a reset;
 *  NSP_ERR_UNSUPPORTED for a kind of query that has no plan, such as a proof. */
NSP_API nsp_status nsp_explain(nsp_query *query, nsp_format format, nsp_write_fn write, void *user);

/** The same after a run of its own, with the rows and the time of each operator. The answers are
 *  thrown away, and an update changes nothing. It can fail, and be cancelled, as any run. */
NSP_API nsp_status nsp_analyze(nsp_query *query, nsp_format format, nsp_write_fn write, void *user);

/** The rows that the current run has given so far. */
NSP_API uint64_t nsp_row_count(const nsp_query *query);

/** Makes the current run, or else the next, end soon with NSP_ERR_CANCELLED. Safe from any thread
 *  and from a signal handler, for as long as the query is not finalized. */
NSP_API void nsp_cancel(nsp_query *query);

/** Ends the run and clears its error. The next step starts again, with the same bindings. */
NSP_API nsp_status nsp_reset(nsp_query *query);

/** The last error of a call on `query`; good until the next call on it. Never NULL. */
NSP_API const nsp_error *nsp_query_error(const nsp_query *query);

/** Ends the run, and releases the query with all that it has lent. */
NSP_API void nsp_finalize(nsp_query *query);

/* ---- Updates ------------------------------------------------------------------------------- */

/** Runs a SPARQL 1.1 Update request: all of it, or after an error none. It is committed durably, or
 *  joins the open transaction. The counts are of the stored triples that differ afterwards, and 0
 *  after an error. Either pointer may be NULL. Beside the errors of preparing and of loading, it
 *  gives NSP_ERR_NOT_FOUND or NSP_ERR_EXISTS for a graph, and NSP_ERR_REFUSED. Updates from several
 *  threads take turns, and queries that are running keep the data they started with. */
NSP_API nsp_status nsp_update(nsp_db *db, nsp_text text, const nsp_options *options,
                              uint64_t *removed, uint64_t *added);

/** Prepares a request, as nsp_prepare does a query. The first step of each run does what nsp_update
 *  does, and gives NSP_DONE. In a dry run the steps give the stored triples that would be removed,
 *  and then those that would be added. A binding holds in every operation that has the variable. */
NSP_API nsp_status nsp_prepare_update(nsp_db *db, nsp_text text, const nsp_options *options,
                                      nsp_query **query);

/** The counts of a prepared update's run, from its first step to a reset; else 0. Either pointer
 *  may be NULL. */
NSP_API nsp_status nsp_change_count(const nsp_query *query, uint64_t *removed, uint64_t *added);

/* ---- Relational databases and constraints ---------------------------------------------------- */

/** Import: give the rows alone, without the schema. An import with this and a functional
 *  dependency gives NSP_ERR_MISUSE. */
NSP_API nsp_status nsp_options_set_data_only(nsp_options *options, bool enabled);
/** Import: add a functional dependency to the schema, such as "Customer: City, State -> Country".
 *  A name may stand in double quotes, as in SQL. NULL removes all that were added. NSP_ERR_SYNTAX
 *  if it is malformed; the import gives NSP_ERR_NOT_FOUND for a name that the database lacks. */
NSP_API nsp_status nsp_options_add_functional_dependency(nsp_options *options,
                                                         const char *dependency);

/** Prepares a query for the triples of a relational database: W3C's Direct Mapping of its rows, and
 *  then its schema. `database` is a `postgresql://` or `postgres://` URL, or else the path of an
 *  SQLite file. The default base is the file's URL, or the server's without credentials, and a `/`.
 *  Each run connects anew, reads one snapshot in constant memory, and changes neither database.
 *
 *  A run gives NSP_ERR_NOT_FOUND if the file cannot be opened; NSP_ERR_DAMAGED if it is not one of
 *  SQLite's; NSP_ERR_SYNTAX for a malformed URL; NSP_ERR_IO if the server cannot be reached or
 *  fails; and NSP_ERR_UNSUPPORTED if libsqlite3 or libpq, which is loaded only now, is missing or
 *  was left out of the build. It waits for a lock until it is cancelled or out of time. No message
 *  shows a password. */
NSP_API nsp_status nsp_prepare_import(nsp_db *db, const char *database, const nsp_options *options,
                                      nsp_query **query);

/** Adds those triples to `db`, as a load does: all of them, or after an error none. */
NSP_API nsp_status nsp_import(nsp_db *db, const char *database, const nsp_options *options);

/** Creates the tables that the default graph describes, with their keys and rows, in a single
 *  transaction of `database`. That is named as for an import; a missing SQLite file is created.
 *  The options' entailment and union apply. `*rows` counts the rows written, and `*left_out` the
 *  triples that fit no table. Either pointer may be NULL.
 *
 *  After an error both are 0, and `database` is as it was. Beside the errors of connecting, there
 *  are NSP_ERR_REFUSED if the graph violates a constraint; NSP_ERR_EXISTS if one of the tables is
 *  there already; NSP_ERR_NOT_FOUND if the graph describes none; NSP_ERR_SYNTAX if it does so
 *  badly; and NSP_ERR_UNSUPPORTED for a name or a value that `database` cannot hold unchanged, or
 *  a key that fails as it compares values. */
NSP_API nsp_status nsp_export(nsp_db *db, const char *database, const nsp_options *options,
                              uint64_t *rows, uint64_t *left_out);

/** Prepares a query for the violations of the constraints that the default graph states of itself.
 *  The options' entailment and union apply. There are no rows if all hold. The columns are
 *  - `constraint`, the node that stands for it, or else the class or property that it is on;
 *  - `kind`: "functional", "disjoint classes", "disjoint properties", "id", "key", "foreign key",
 *    "exactly one", "participation" or "property chain";
 *  - `witness1`, `witness2` and `witness3`, the terms that show the violation, or unbound;
 *  - `message`, a line for people, which later versions may word anew.
 *  As NSP_FORMAT_TEXT, its default, nsp_write gives the messages and a summary. Before any row, a
 *  run gives NSP_ERR_SYNTAX for a malformed constraint, and NSP_ERR_UNSUPPORTED for one on an OWL
 *  class expression that cannot be checked. */
NSP_API nsp_status nsp_prepare_check(nsp_db *db, const nsp_options *options, nsp_query **query);

/** Tells whether those constraints are in RDF Normal Form, the counterpart of Boyce-Codd's: whether
 *  the ids, keys and functionality are equivalent to ones that look only at a term's own values.
 *  The data plays no part. Subclasses, subproperties, domains and ranges do, under any entailment.
 *  Unless `write` is NULL, it gets the equivalent constraints, or else those that cause redundancy:
 *  as NSP_FORMAT_TEXT, the default, or as NSP_FORMAT_TURTLE, which can be loaded as constraints.
 *  The errors are those of a check, and `*is_normal` is then false. */
NSP_API nsp_status nsp_check_normal_form(nsp_db *db, const nsp_options *options, nsp_format format,
                                         nsp_write_fn write, void *user, bool *is_normal);

/* ---- Shells and editors -------------------------------------------------------------------- */

typedef enum {
    NSP_STATEMENT_NONE = 0,         /**< There is nothing but space, comments and semicolons. */
    NSP_STATEMENT_DECLARATIONS = 1, /**< PREFIX and BASE alone. */
    NSP_STATEMENT_QUERY = 2,        /**< For nsp_prepare; so is a text that is nothing at all. */
    NSP_STATEMENT_UPDATE = 3        /**< For nsp_prepare_update. */
} nsp_statement_kind;

typedef enum {
    NSP_STATEMENT_UNFINISHED = 0, /**< A bracket or a string is open, or a part is still to come. */
    NSP_STATEMENT_WHOLE = 1,      /**< It could be run, but more may follow, such as LIMIT. */
    NSP_STATEMENT_ENDED = 2       /**< What follows is not part of it. */
} nsp_statement_state;

/** Finds the first statement in the UTF-8 text of a script, or in as much as has been typed.
 *  `*statement` is a part of `script`, from the first token to the last; look for the next one
 *  right after it. Outside brackets, strings, IRIs and comments, a statement is ended by
 *  - a `;`, unless that joins it to another update operation on the same line;
 *  - a line that starts with a dot, which a host may take for a command of its own;
 *  - once it is whole, an empty line at the end of `script`, or a line that starts another
 *    statement. Between two updates that takes an empty line too.
 *  The syntax is not checked, so the only errors are NSP_ERR_NO_MEMORY and NSP_ERR_MISUSE. Takes
 *  time in proportion to all of `script`. */
NSP_API nsp_status nsp_find_statement(nsp_text script, nsp_text *statement,
                                      nsp_statement_kind *kind, nsp_statement_state *state);

/** Where the text of a query or an update starts in its source, for messages: the line and the
 *  column in characters, both from 1. */
NSP_API nsp_status nsp_options_set_source_position(nsp_options *options, uint64_t line,
                                                   uint64_t column);

/** Keeps the PREFIX and BASE declarations at the head of `text`, and ignores the rest. They then
 *  count as standing at the head of each text that is prepared with these options. A malformed one
 *  gives NSP_ERR_SYNTAX, and none is kept; preparing the text tells why. */
NSP_API nsp_status nsp_options_declare(nsp_options *options, nsp_text text);

typedef enum {
    NSP_NAMES_KEYWORDS = 0,   /**< Keywords, built-in functions, and axes with their `::`. */
    NSP_NAMES_PREFIXES = 1,   /**< Those that need no declaration, with their colon. */
    NSP_NAMES_PREDICATES = 2, /**< Those in use, and those that the RDFS schema speaks of. */
    NSP_NAMES_CLASSES = 3     /**< Likewise. */
} nsp_name_kind;

/** Takes a name as a query would write it, and the IRI that it stands for, or "". Both are good
 *  only during the call. Any status but NSP_OK ends the listing with that status. */
typedef nsp_status (*nsp_name_fn)(void *user, const char *name, const char *iri);

/** Lists each name of a kind once, in no order, for all graphs and with the prefixes of `options`.
 *  It reads the index's summaries rather than the triples. */
NSP_API nsp_status nsp_list_names(nsp_db *db, nsp_name_kind kind, const nsp_options *options,
                                  nsp_name_fn take, void *user);

#ifdef __cplusplus
}
#endif

#endif
