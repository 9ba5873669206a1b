/* Many small allocations that are freed together. */
#ifndef NSP_BASE_ARENA_H
#define NSP_BASE_ARENA_H

#include "base/heap.h"

/** Start with `(nsp_arena){.heap = heap}`. */
typedef struct {
    nsp_heap *heap;
    struct nsp_arena_block *newest;
    size_t used; /* bytes taken from the newest block */
    struct nsp_arena_owner *owners;
} nsp_arena;

/** Zeroed room for `count` items, aligned for any type, or NULL. */
void *nsp_arena_allocate(nsp_arena *arena, size_t count, size_t size);
#define NSP_ARENA_NEW(arena, type, count) ((type *)nsp_arena_allocate(arena, count, sizeof(type)))

/** Zeroed room for an object that holds memory from elsewhere, or NULL. The arena passes the object
 *  to `release` when it is cleared or freed, the newest first. */
void *nsp_arena_allocate_owner(nsp_arena *arena, size_t size, void (*release)(void *object));

/** A copy of `count` items, or NULL. `items` may be NULL if `count` is 0. */
void *nsp_arena_copy(nsp_arena *arena, const void *items, size_t count, size_t size);

/** Replaces `*text` by a copy in the arena, followed by a NUL. */
nsp_status nsp_arena_keep_text(nsp_arena *arena, nsp_text *text);
nsp_status nsp_arena_keep_term(nsp_arena *arena, nsp_term *term);

/** Forgets every allocation, and keeps the newest block for reuse. */
void nsp_arena_clear(nsp_arena *arena);

/** Frees everything. The arena can be used again. */
void nsp_arena_free(nsp_arena *arena);

#endif
