#include "parser/operators.h"

#include "base/text.h"

const nsp_infix *nsp_infix_named(nsp_text name)
{
    static const nsp_infix operators[] = {
        {"||", NSP_BINDS_OR},         {"&&", NSP_BINDS_AND},        {"=", NSP_BINDS_COMPARISON},
        {"!=", NSP_BINDS_COMPARISON}, {"<", NSP_BINDS_COMPARISON},  {"<=", NSP_BINDS_COMPARISON},
        {">", NSP_BINDS_COMPARISON},  {">=", NSP_BINDS_COMPARISON}, {"IN", NSP_BINDS_COMPARISON},
        {"+", NSP_BINDS_SUM},         {"-", NSP_BINDS_SUM},         {"*", NSP_BINDS_PRODUCT},
        {"/", NSP_BINDS_PRODUCT}};
    for (size_t i = 0; i < NSP_COUNT_OF(operators); i++) {
        const nsp_text known = {operators[i].name, strlen(operators[i].name)};
        if (nsp_text_equal_ignoring_case(name, known))
            return &operators[i];
    }
    return NULL;
}
