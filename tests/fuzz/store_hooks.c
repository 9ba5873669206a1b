/* What the store's fuzzer has beside its target. The linker and libFuzzer know these by name. */
#include <stdlib.h>
#include <string.h>
#include <sys/types.h>
#include <unistd.h>

#include "base/common.h"
#include "tests/fuzz/fuzz.h"

void *map_to_heap(void *address, size_t size, int protection, int flags, int descriptor,
                  off_t offset) __asm__("__wrap_mmap64");
int unmap_from_heap(void *bytes, size_t size) __asm__("__wrap_munmap");
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t capacity);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t capacity, unsigned seed);

/* AddressSanitizer sees a read past a block of the heap, but not past a mapping. */
void *map_to_heap(void *address, size_t size, int protection, int flags, int descriptor,
                  off_t offset)
{
    (void)address, (void)protection, (void)flags;
    void *const bytes = malloc(size);
    REQUIRE(bytes && pread(descriptor, bytes, size, offset) == (ssize_t)size);
    return bytes;
}

int unmap_from_heap(void *bytes, size_t size)
{
    (void)size;
    free(bytes);
    return 0;
}

/* A store whose length has changed is refused at once, so most changes keep the rest in place. */
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t capacity, unsigned seed)
{
    enum { WORD = sizeof(uint32_t), WINDOW = 4 * WORD, TAIL = 1024 };
    if (size <= WINDOW || rand_r(&seed) % 32 == 0)
        return LLVMFuzzerMutate(data, size, capacity);
    if (rand_r(&seed) % 4 == 0)
        data[0] = (uint8_t)rand_r(&seed);
    /* A log is a small part, at the end. */
    const size_t start = rand_r(&seed) % 3 == 0 && size > TAIL ? size - TAIL : 0;
    uint8_t *const at =
        data + 1 + (start + (size_t)rand_r(&seed) % (size - WINDOW - start)) / WORD * WORD;
    if (rand_r(&seed) % 2 == 0) {
        (void)LLVMFuzzerMutate(at, WINDOW, WINDOW);
    } else { /* most words are ids, counts and positions: try small ones, and the largest */
        const uint32_t word = (uint32_t)(rand_r(&seed) % 80) - 2;
        memcpy(at, &word, WORD);
    }
    return size;
}
