/* The names, types and values that random databases are made of. */
#ifndef TESTS_RELATIONAL_SAMPLES_H
#define TESTS_RELATIONAL_SAMPLES_H

#include "tests/relational/sql.h"

typedef struct {
    const char *sql;
    const char *lexical, *datatype; /* its natural RDF literal; the datatype is XSD's local name */
    bool is_misfit;                 /* only SQLite lets it into a column of this type */
} sample_value;

/** No two of its values are equal in SQL. They end with a zeroed one. */
typedef struct {
    const char *declared[2]; /* by dialect; NULL where there is no such type */
    const sample_value *values;
} sample_type;

extern const sample_type sample_types[];
extern const size_t sample_type_count;

/** No two are equal if case is ignored. */
extern const char *const sample_names[];
extern const size_t sample_name_count;

#endif
