/* The name of a database, which may hold a password: what it is, and what of it can be shown. */
#ifndef NSP_RELATIONAL_SQL_ADDRESS_H
#define NSP_RELATIONAL_SQL_ADDRESS_H

#include "base/task.h"
#include "relational/sql/types.h"

nsp_dialect nsp_address_dialect(const char *address);

/** Appends a server's URL as an IRI without the user, the password and the parameters. False if
 *  libpq could take a part of a password for something else, which it would quote in messages. */
bool nsp_address_without_secrets(nsp_buffer *out, const char *url);

/** Whether what would be a file's name looks more like a mistyped URL with a password. */
bool nsp_address_may_have_secret(const char *address);

#endif
