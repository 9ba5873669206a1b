/* Our own terms, for what RDFS and OWL cannot say. docs/constraints.md gives their meaning. */
#ifndef NSP_RELATIONAL_VOCABULARY_H
#define NSP_RELATIONAL_VOCABULARY_H

#include "base/term.h"

#define NSP_RDFC "urn:nsparql:rdfc#"

/** The local names of its properties. Any other in the namespace is a mistake. */
#define NSP_RDFC_PROPERTIES                                                                        \
    "Key", "FKey", "Ref", "ref", "Func", "Participate", "SubPChain", "Id", "test", "fork",         \
        "optional", "primary", "link", "coerced", "column", "name", "position", "type", "dialect", \
        "schema", "verbatim", "collation"

#endif
