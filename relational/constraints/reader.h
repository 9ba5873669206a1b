/* Reading the parts of a schema from its graph: single values, flags and sequences. What is not as
 * it must be gives NSP_ERR_SYNTAX, with a message that names the statement being read. */
#ifndef NSP_RELATIONAL_CONSTRAINTS_READER_H
#define NSP_RELATIONAL_CONSTRAINTS_READER_H

#include "relational/constraints/wording.h"

typedef struct {
    nsp_world *world;
    nsp_arena *arena;               /* for what is read */
    nsp_id subject, topic;          /* of the statement being read, and its predicate */
    nsp_id_vector special_steps;    /* the tests and forks that have been read */
    nsp_id_vector values, sequence; /* scratch */
    nsp_arcs statements;            /* scratch */
    nsp_wording wording;
} nsp_schema_reader;

/** After a failure it must still be freed. */
nsp_status nsp_schema_reader_init(nsp_schema_reader *reader, nsp_world *world, nsp_arena *arena);
void nsp_schema_reader_free(nsp_schema_reader *reader);

/** Describes a fault as nsp_word_terms would, and returns the status to fail with. */
nsp_status nsp_schema_fault(nsp_schema_reader *reader, nsp_status status, const char *format,
                            const nsp_id *terms);
#define NSP_MALFORMED(reader, format, ...)                                                         \
    ((void)nsp_schema_fault(reader, NSP_ERR_SYNTAX, format, (const nsp_id[]){__VA_ARGS__}),        \
     NSP_ERR_SYNTAX)

/** The node's one value for the property with that IRI, or NSP_NO_ID if it has none. */
nsp_status nsp_read_value(nsp_schema_reader *reader, nsp_id node, const char *iri, nsp_id *value);

/** The same for a boolean, which is false if there is none. */
nsp_status nsp_read_flag(nsp_schema_reader *reader, nsp_id node, const char *iri, bool *flag);

/** If the node is a list, or a container with rdf:_1 to rdf:_n, puts its members into the arena and
 *  sets `*is_sequence`. */
nsp_status nsp_read_sequence(nsp_schema_reader *reader, nsp_id node, nsp_ids *members,
                             bool *is_sequence);

#endif
