/* The labels of blank nodes, across the operations of an update. A query counts as one. */
#ifndef NSP_PARSER_LABELS_H
#define NSP_PARSER_LABELS_H

#include "parser/tree.h"

struct nsp_parser;

/** Where a blank node is written. A label in one of these has nothing to do with the others. */
typedef enum { NSP_IN_PATTERN, NSP_IN_TEMPLATE, NSP_IN_DATA } nsp_blank_site;

typedef struct {
    nsp_text label;
    nsp_blank_site site;
    size_t operation, number;
} nsp_blank_use;

typedef struct {
    NSP_VECTOR(nsp_blank_use) uses;
    nsp_map by_label;
    size_t operation;  /* the one that is being read */
    size_t node_count; /* outside patterns, where variables stand for them */
} nsp_blank_table;

/** Numbers the node of `label`, which is the token, or a fresh node if that is empty. Fails if
 *  another operation has it in its pattern or its data too. */
nsp_status nsp_number_blank(struct nsp_parser *p, nsp_blank_site site, nsp_text label,
                            size_t *number);

void nsp_blank_table_free(nsp_blank_table *labels);

#endif
