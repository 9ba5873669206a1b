#include "formats/rdfxml.h"

nsp_status nsp_read_rdfxml(nsp_document *document)
{
    return nsp_fail(document->task, NSP_ERR_UNSUPPORTED, "RDF/XML cannot be read");
}
