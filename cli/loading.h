/* The files and stores that a command names: opening them, loading them, and their URLs. */
#ifndef CLI_LOADING_H
#define CLI_LOADING_H

#include "cli/session.h"

/** Loads the data into a new `work->db`: in memory, or else into `store`, but not yet committed. */
outcome load_data(session *work, const char *store);

/** Adds them to `work->db`. */
outcome load_sources(session *work, const data_source *data, size_t count);

/** Opens `store` as `*db`, or reports why not. */
outcome open_store(const char *store, nsp_store_mode mode, nsp_db **db);

/** Gives queries the name and the base that go with the text of `file`. */
outcome set_text_source(const request *asked, const char *file);

#endif
