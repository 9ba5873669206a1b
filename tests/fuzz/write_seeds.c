/* Writes each target's seeds as files, into a folder of its name in the working directory. */
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/hash.h"
#include "tests/fuzz/seeds.h"

static int write_seed(const uint8_t *data, size_t size)
{
    char name[sizeof "seed-0123456789abcdef"];
    (void)snprintf(name, sizeof name, "seed-%016" PRIx64, nsp_hash_bytes(data, size, 0));
    FILE *const file = fopen(name, "wb");
    REQUIRE(file && fwrite(data, 1, size, file) == size && fclose(file) == 0);
    return 0;
}

static void write_seeds(const char *folder, size_t (*seeds)(fuzz_target take))
{
    REQUIRE((mkdir(folder, 0777) == 0 || errno == EEXIST) && chdir(folder) == 0);
    REQUIRE(seeds(write_seed) > 0 && chdir("..") == 0);
}

int main(void)
{
    write_seeds("query", fuzz_query_seeds);
    write_seeds("reader", fuzz_reader_seeds);
    write_seeds("store", fuzz_store_seeds);
    return 0;
}
