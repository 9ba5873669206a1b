/* Timing updates, beside recomputing the closure. */
#ifndef BENCH_COMPARE_UPDATING_H
#define BENCH_COMPARE_UPDATING_H

#include "bench/compare/rounds.h"

/** Goes on after an update has failed, and returns the worst outcome. No file is changed, but the
 *  sides are spent: queries come first. */
outcome time_updates(sides *both, effort spent);

#endif
