/* Hash functions, by libmd. */
#include <md5.h>
#include <sha1.h>
#include <sha2.h>

#include "query/expr/function.h"

enum { USE_MD5, USE_SHA1, USE_SHA256, USE_SHA384, USE_SHA512 };

static nsp_value hash(nsp_calculator *calculator, nsp_formula *call)
{
    static char *(*const digests[])(const uint8_t *bytes, size_t length,
                                    char *hex) = {[USE_MD5] = MD5Data,
                                                  [USE_SHA1] = SHA1Data,
                                                  [USE_SHA256] = SHA256Data,
                                                  [USE_SHA384] = SHA384Data,
                                                  [USE_SHA512] = SHA512Data};
    const nsp_text text = nsp_argument(call, 0)->text;
    char hex[SHA512_DIGEST_STRING_LENGTH];
    (void)digests[call->function->variant]((const uint8_t *)text.bytes, text.length, hex);
    nsp_buffer_add_string(&calculator->builder, hex);
    return nsp_value_build(calculator, NSP_VALUE_STRING);
}

const nsp_function nsp_hash_functions[] = {
    {"MD5", 1, 1, hash, .takes = {NSP_VALUE_STRING}, .variant = USE_MD5},
    {"SHA1", 1, 1, hash, .takes = {NSP_VALUE_STRING}, .variant = USE_SHA1},
    {"SHA256", 1, 1, hash, .takes = {NSP_VALUE_STRING}, .variant = USE_SHA256},
    {"SHA384", 1, 1, hash, .takes = {NSP_VALUE_STRING}, .variant = USE_SHA384},
    {"SHA512", 1, 1, hash, .takes = {NSP_VALUE_STRING}, .variant = USE_SHA512},
    {0},
};
