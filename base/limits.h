/* The fixed limits. Input past one gets NSP_ERR_LIMIT. */
#ifndef NSP_BASE_LIMITS_H
#define NSP_BASE_LIMITS_H

/** How deep a query's groups, expressions, paths and tests may nest, all counted together.
 *  Every recursion over a query is bounded by a small multiple of it. */
#define NSP_MAX_QUERY_DEPTH 500

/** The variables of one query, with those that stand for its blank nodes and inner path ends. */
#define NSP_MAX_VARIABLES 10000

/** How deep blank nodes and collections may nest in data. The readers keep their own stack. */
#define NSP_MAX_DATA_DEPTH 200000

/** How deep the elements of RDF/XML may nest. raptor takes time in proportion at each of them. */
#define NSP_MAX_XML_DEPTH 10000

/** The entities of an XML document that refer to other entities. It bounds Expat's recursion. */
#define NSP_MAX_XML_NESTING_ENTITIES 1000

/** The distinct terms of a database and a query together, and the triples of one graph. */
#define NSP_MAX_TERMS 0xFFFFFF00U
#define NSP_MAX_GRAPH_TRIPLES 0xFFFFFF00U

/** How deep the tree of one constraint may be, and how many steps and branches it may have. */
#define NSP_MAX_CONSTRAINT_DEPTH 100
#define NSP_MAX_CONSTRAINT_PARTS 100000

/** The threads of one call. Asking for more is no error, and gives this many. */
#define NSP_MAX_THREADS 64

#endif
