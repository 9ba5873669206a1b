/* usage: peers_generate FIRST_SEED COUNT
 * Prints random cases in standard SPARQL, each as a line of JSON: [data, query]. */
#include <jansson.h>
#include <stdlib.h>

#include "tests/reference/print.h"
#include "tests/reference/random_query.h"

/* Axes are ours alone, and a slice may have several right answers. */
static void make_standard(ref_random *random, ref_node *node)
{
    for (; node; node = node->next) {
        if (node->op < REF_LINK)
            *node = (ref_node){.op = REF_LINK, .terms = {{ref_random_predicate(random)}}};
        node->modifiers.order = (ref_row){0};
        node->modifiers.offset = 0;
        node->modifiers.limit = REF_NO_LIMIT;
        make_standard(random, node->first);
        make_standard(random, node->second);
    }
}

static bool print_case(uint64_t seed)
{
    ref_pool pool = {0};
    ref_random random = ref_small_world(&pool, seed);
    ref_case test = {.quads = ref_random_graph(&random)};
    ref_random_query(&random, 2 + ref_below(&random, 2), ref_chance(&random, 25), &test);
    make_standard(&random, test.select);
    char *const data = ref_data_text(test.quads);
    char *const query = ref_query_text(&test);
    json_t *const line = json_pack("[ss]", data, query);
    const bool printed = line && json_dumpf(line, stdout, 0) == 0 && putchar('\n') != EOF;
    json_decref(line);
    free(data);
    free(query);
    ref_pool_free(&pool);
    return printed;
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return 2;
    const uint64_t first = strtoull(argv[1], NULL, 10);
    const uint64_t count = strtoull(argv[2], NULL, 10);
    for (uint64_t i = 0; i < count; i++)
        if (!print_case(first + i))
            return 1;
    return fflush(stdout) != 0;
}
