/* Running a story on the engine, with every check after every request. */
#ifndef TESTS_REFERENCE_REPLAY_H
#define TESTS_REFERENCE_REPLAY_H

#include "tests/reference/story.h"

/** How many requests did what. */
typedef struct {
    uint64_t judged, removed, added, warned, refused;
} ref_tally;

/** NULL, or what the engine did wrong, in static storage. A store is made, and removed.
 *  With `report`, prints the story as it goes. */
const char *ref_replay(const ref_story *story, ref_tally *tally, bool report);

#endif
