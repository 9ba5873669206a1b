#include "base/arena.h"

#include <stdalign.h>
#include <string.h>

enum { FIRST_BLOCK = 4000, LARGEST_BLOCK = 1 << 20, ALIGNMENT = alignof(max_align_t) };

typedef struct nsp_arena_block {
    struct nsp_arena_block *older;
    size_t capacity;
    alignas(max_align_t) char bytes[];
} block;

typedef struct nsp_arena_owner {
    struct nsp_arena_owner *older;
    void (*release)(void *object);
    void *object;
} owner;

/* Uninitialised room for `count` items. */
static char *take(nsp_arena *arena, size_t count, size_t size)
{
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX)
        return NULL;
    bytes = (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    block *newest = arena->newest;
    if (!newest || bytes > newest->capacity - arena->used) {
        const size_t usual = newest ? nsp_min(2 * newest->capacity, LARGEST_BLOCK) : FIRST_BLOCK;
        const size_t capacity = nsp_max(bytes, usual);
        newest = nsp_allocate(arena->heap, 1, sizeof(block) + capacity);
        if (!newest)
            return NULL;
        newest->older = arena->newest;
        newest->capacity = capacity;
        arena->newest = newest;
        arena->used = 0;
    }
    arena->used += bytes;
    return newest->bytes + arena->used - bytes;
}

void *nsp_arena_allocate(nsp_arena *arena, size_t count, size_t size)
{
    char *const room = take(arena, count, size);
    return room ? memset(room, 0, count * size) : NULL;
}

void *nsp_arena_allocate_owner(nsp_arena *arena, size_t size, void (*release)(void *object))
{
    void *const object = nsp_arena_allocate(arena, 1, size);
    owner *const entry = NSP_ARENA_NEW(arena, owner, 1);
    if (!object || !entry)
        return NULL;
    *entry = (owner){arena->owners, release, object};
    arena->owners = entry;
    return object;
}

void *nsp_arena_copy(nsp_arena *arena, const void *items, size_t count, size_t size)
{
    char *const room = take(arena, count, size);
    return room && count > 0 ? memcpy(room, items, count * size) : room;
}

nsp_status nsp_arena_keep_text(nsp_arena *arena, nsp_text *text)
{
    if (text->length == 0) {
        text->bytes = "";
        return NSP_OK;
    }
    char *const room = text->length < SIZE_MAX ? take(arena, text->length + 1, 1) : NULL;
    if (!room)
        return NSP_ERR_NO_MEMORY;
    memcpy(room, text->bytes, text->length);
    room[text->length] = '\0';
    text->bytes = room;
    return NSP_OK;
}

nsp_status nsp_arena_keep_term(nsp_arena *arena, nsp_term *term)
{
    NSP_TRY(nsp_arena_keep_text(arena, &term->value));
    NSP_TRY(nsp_arena_keep_text(arena, &term->datatype));
    return nsp_arena_keep_text(arena, &term->language);
}

static void free_blocks(block *newest)
{
    while (newest) {
        block *const older = newest->older;
        nsp_release(newest);
        newest = older;
    }
}

void nsp_arena_clear(nsp_arena *arena)
{
    for (; arena->owners; arena->owners = arena->owners->older)
        arena->owners->release(arena->owners->object);
    if (arena->newest) {
        free_blocks(arena->newest->older);
        arena->newest->older = NULL;
    }
    arena->used = 0;
}

void nsp_arena_free(nsp_arena *arena)
{
    nsp_arena_clear(arena);
    free_blocks(arena->newest);
    arena->newest = NULL;
}
