#include "automata/print.h"

enum { LISTED_TERMS = 6 };

typedef enum { IN_ALTERNATIVE, IN_SEQUENCE, IN_REPETITION } surroundings;

static void print_terms(nsp_nre_printer *printer, nsp_ids terms)
{
    if (terms.count != 1)
        nsp_buffer_add_byte(printer->out, '{');
    for (size_t i = 0; i < nsp_min(terms.count, LISTED_TERMS); i++) {
        nsp_buffer_add_string(printer->out, i > 0 ? ", " : "");
        printer->print_term(printer->user, terms.items[i]);
    }
    if (terms.count > LISTED_TERMS)
        nsp_buffer_format(printer->out, " and %zu more", terms.count - LISTED_TERMS);
    if (terms.count != 1)
        nsp_buffer_add_byte(printer->out, '}');
}

static void print_nested(nsp_nre_printer *printer, const nsp_nre *nested)
{
    nsp_heap *const heap = printer->out->heap;
    size_t at = nsp_map_get(&printer->test_numbers, nested->number);
    if (at == NSP_MAP_ABSENT) {
        at = printer->tests.count;
        if (NSP_PUSH(heap, &printer->tests, nested) != NSP_OK ||
            nsp_map_put(heap, &printer->test_numbers, nested->number, at) != NSP_OK)
            printer->out->status = NSP_ERR_NO_MEMORY;
    }
    nsp_buffer_format(printer->out, "[T%zu]", at + 1);
}

static void print_test(nsp_nre_printer *printer, const nsp_test *test)
{
    if (test->kind == NSP_TEST_ANY)
        return;
    nsp_buffer_add_string(printer->out, test->kind == NSP_TEST_EXCEPT ? "::!" : "::");
    if (test->kind == NSP_TEST_NESTED)
        print_nested(printer, test->nested);
    else if (test->kind == NSP_TEST_IRI)
        nsp_buffer_add_string(printer->out, "isIRI");
    else if (test->kind == NSP_TEST_RESOURCE)
        nsp_buffer_add_string(printer->out, "!isLiteral");
    else
        print_terms(printer, test->terms);
}

static void print_leaf(nsp_nre_printer *printer, const nsp_nre *leaf, bool inverse)
{
    static const char *const axes[] = {"self", "next", "edge", "node"};
    if (leaf->kind == NSP_NRE_JUMP) {
        nsp_buffer_add_string(printer->out, "jump(");
        printer->print_term(printer->user, leaf->target);
        nsp_buffer_add_byte(printer->out, ')');
    } else {
        nsp_buffer_add_string(printer->out, axes[leaf->axis]);
    }
    if (inverse && !nsp_nre_is_self(leaf))
        nsp_buffer_add_string(printer->out, "-1");
    print_test(printer, &leaf->test);
}

static void print(nsp_nre_printer *printer, const nsp_nre *nre, bool inverse, surroundings around);

static void print_list(nsp_nre_printer *printer, const nsp_nre *nre, bool inverse,
                       surroundings around)
{
    const surroundings inside = nre->kind == NSP_NRE_SEQUENCE ? IN_SEQUENCE : IN_ALTERNATIVE;
    nsp_buffer_add_string(printer->out, around > inside ? "(" : "");
    for (size_t i = 0; i < nre->part_count; i++) {
        if (i > 0)
            nsp_buffer_add_string(printer->out, inside == IN_SEQUENCE ? "/" : " | ");
        print(printer, nre->parts[inverse ? nre->part_count - 1 - i : i], inverse, inside);
    }
    nsp_buffer_add_string(printer->out, around > inside ? ")" : "");
}

static void print(nsp_nre_printer *printer, const nsp_nre *nre, bool inverse, surroundings around)
{
    static const char suffixes[] = {
        [NSP_NRE_STAR] = '*', [NSP_NRE_PLUS] = '+', [NSP_NRE_OPTIONAL] = '?'};
    switch (nre->kind) {
    case NSP_NRE_NOTHING:
        nsp_buffer_add_string(printer->out, "nothing");
        break;
    case NSP_NRE_STEP:
    case NSP_NRE_JUMP:
        print_leaf(printer, nre, inverse);
        break;
    case NSP_NRE_INVERSE:
        print(printer, nre->parts[0], !inverse, around);
        break;
    case NSP_NRE_SEQUENCE:
    case NSP_NRE_ALTERNATIVE:
        print_list(printer, nre, inverse, around);
        break;
    case NSP_NRE_STAR:
    case NSP_NRE_PLUS:
    case NSP_NRE_OPTIONAL:
        nsp_buffer_add_string(printer->out, around == IN_REPETITION ? "(" : "");
        print(printer, nre->parts[0], inverse, IN_REPETITION);
        nsp_buffer_add_byte(printer->out, suffixes[nre->kind]);
        nsp_buffer_add_string(printer->out, around == IN_REPETITION ? ")" : "");
        break;
    }
}

void nsp_print_nre(nsp_nre_printer *printer, const nsp_nre *nre)
{
    print(printer, nre, false, IN_ALTERNATIVE);
}

void nsp_print_label(nsp_nre_printer *printer, nsp_label label)
{
    print_leaf(printer, nsp_label_leaf(printer->pool, label), nsp_label_is_inverse(label));
}

void nsp_nre_printer_free(nsp_nre_printer *printer)
{
    NSP_VECTOR_FREE(&printer->tests);
    nsp_map_free(&printer->test_numbers);
}
