/* Uses of our vocabulary that belong to no constraint, and so would go unchecked. */
#ifndef NSP_RELATIONAL_CONSTRAINTS_STRAYS_H
#define NSP_RELATIONAL_CONSTRAINTS_STRAYS_H

#include "relational/constraints/reader.h"

/** NSP_ERR_SYNTAX for a property or a class that the vocabulary does not have, and for a part of a
 *  key or a foreign key that no class has. */
nsp_status nsp_refuse_strays(nsp_schema_reader *reader);

/** The same for a test or a fork, once all constraints have been read. */
nsp_status nsp_refuse_unread_steps(nsp_schema_reader *reader);

#endif
