/* Random numbers and identifiers. */
#include <float.h>
#include <math.h>

#include "query/expr/function.h"

static nsp_value random_double(nsp_calculator *calculator, nsp_formula *call)
{
    (void)call;
    uint64_t bits = 0;
    if (!nsp_fresh_random(calculator, &bits, sizeof bits))
        return NSP_ERROR_VALUE;
    return nsp_floating_value(NSP_VALUE_DOUBLE,
                              ldexp((double)(bits >> (64 - DBL_MANT_DIG)), -DBL_MANT_DIG));
}

/* Version 4 of RFC 4122. The variant is the kind of the result. */
static nsp_value uuid(nsp_calculator *calculator, nsp_formula *call)
{
    const nsp_value_kind kind = (nsp_value_kind)call->function->variant;
    uint16_t parts[8];
    if (!nsp_fresh_random(calculator, parts, sizeof parts))
        return NSP_ERROR_VALUE;
    nsp_buffer_format(&calculator->builder, "%s%04x%04x-%04x-%04x-%04x-%04x%04x%04x",
                      kind == NSP_VALUE_IRI ? "urn:uuid:" : "", parts[0], parts[1], parts[2],
                      0x4000U | (parts[3] & 0x0FFFU), 0x8000U | (parts[4] & 0x3FFFU), parts[5],
                      parts[6], parts[7]);
    return nsp_value_build(calculator, kind);
}

const nsp_function nsp_random_functions[] = {
    {"RAND", 0, 0, random_double, .varies = true},
    {"UUID", 0, 0, uuid, .variant = NSP_VALUE_IRI, .varies = true},
    {"STRUUID", 0, 0, uuid, .variant = NSP_VALUE_STRING, .varies = true},
    {0},
};
