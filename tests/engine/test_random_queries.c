/* Random whole queries, against a bottom-up evaluation of the SPARQL algebra. */
#include "tests/reference/property.h"
#include "tests/reference/random_query.h"
#include "tests/support/engine.h"

static void shallow_query(ref_random *random, ref_case *test)
{
    ref_random_query(random, 2, false, test);
}

static void deep_query(ref_random *random, ref_case *test)
{
    ref_random_query(random, 3 + ref_below(random, 2), false, test);
}

static void dataset_query(ref_random *random, ref_case *test)
{
    ref_random_query(random, 2 + ref_below(random, 2), true, test);
}

int main(void)
{
    static const ref_property properties[] = {
        {"shallow_queries", shallow_query, .rounds = 5000},
        {"deep_queries", deep_query, .rounds = 2000},
        {"deep_queries_under_rdfs", deep_query, .rounds = 1000, .entailment = RDFS},
        {"datasets", dataset_query, .rounds = 3000},
        {"datasets_under_rdfs", dataset_query, .rounds = 1000, .entailment = RDFS},
        {"datasets_under_full_rdfs", dataset_query, .rounds = 150, .entailment = RDFS_FULL},
        {"middling_graphs", shallow_query, .rounds = 150, .nodes = 100},
        {"middling_datasets_under_rdfs", dataset_query, .rounds = 50, .entailment = RDFS,
         .nodes = 60},
        {"large_graphs", shallow_query, .rounds = 40, .nodes = 2000},
    };
    return ref_check_properties(properties, NSP_COUNT_OF(properties));
}
