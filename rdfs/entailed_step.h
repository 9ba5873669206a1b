/* One step on the closure, as a path on the stored graph. */
#ifndef NSP_RDFS_ENTAILED_STEP_H
#define NSP_RDFS_ENTAILED_STEP_H

#include "rdfs/schema.h"

/** `test` is translated already. The schema must not feed back. */
nsp_status nsp_entailed_step(nsp_schema *schema, nsp_axis axis, nsp_test test,
                             const nsp_nre **path);

#endif
