/* The reader of RDF/XML. */
#ifndef NSP_FORMATS_RDFXML_H
#define NSP_FORMATS_RDFXML_H

#include "formats/document.h"

nsp_status nsp_read_rdfxml(nsp_document *document);

#endif
