#include "query/expr/function.h"

const nsp_function *const nsp_function_families[] = {nsp_comparison_functions,
                                                     nsp_logic_functions,
                                                     nsp_arithmetic_functions,
                                                     nsp_term_functions,
                                                     nsp_string_functions,
                                                     nsp_regex_functions,
                                                     nsp_date_functions,
                                                     nsp_hash_functions,
                                                     nsp_random_functions,
                                                     nsp_cast_functions,
                                                     NULL};

const nsp_function *nsp_function_find(nsp_text name)
{
    for (size_t i = 0; name.length > 0 && nsp_function_families[i]; i++)
        for (const nsp_function *function = nsp_function_families[i]; function->name; function++)
            if (function->name[0] == name.bytes[0] &&
                nsp_text_equal(name, nsp_text_of(function->name)))
                return function;
    return NULL;
}

bool nsp_is_builtin(nsp_text keyword, size_t *fewest, size_t *most)
{
    const nsp_function *const function = nsp_function_find(keyword);
    /* IN is an operator, although it is spelled like a keyword. */
    if (!function || !nsp_is_letter(keyword.bytes[0]) || nsp_text_equal(keyword, NSP_TEXT("IN")))
        return false;
    *fewest = function->fewest;
    *most = function->most;
    return true;
}
