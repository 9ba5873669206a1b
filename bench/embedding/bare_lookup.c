#include "bench/embedding/bare_lookup.h"

#include "api/db.h"

uint64_t look_up_bare(nsp_db *db, const char *predicate, bool is_forward, const nsp_term *terms,
                      size_t count)
{
    const nsp_dictionary *const dictionary = &db->snapshot->dictionary;
    const nsp_graph graph = nsp_snapshot_graph(db->snapshot, NSP_NO_ID);
    const nsp_term link = nsp_iri(predicate);
    const nsp_id link_id = nsp_dictionary_find(dictionary, &link);
    const nsp_relation relation = nsp_graph_lookups(&graph, link_id);
    uint64_t rows = 0;
    for (size_t i = 0; i < count; i++) {
        const nsp_id id = nsp_dictionary_find(dictionary, &terms[i]);
        rows += is_forward ? nsp_graph_targets(&graph, id, link_id).count
                           : nsp_relation_sources(&relation, id).count;
    }
    return rows;
}
