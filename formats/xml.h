/* An XML document as a stream of events, by Expat, which is loaded on demand.
 * Entities are expanded within limits, and nothing but the window is ever read. */
#ifndef NSP_FORMATS_XML_H
#define NSP_FORMATS_XML_H

#include "formats/window.h"

/** A status but NSP_OK ends the reading. During a call, `input->at` is where the event starts.
 *  Names keep their prefixes, and namespace declarations are attributes like any other. */
typedef struct {
    void *user;
    /* `attributes` holds names and values in turn, then NULL. */
    nsp_status (*start)(void *user, const char *name, const char **attributes);
    nsp_status (*end)(void *user, const char *name);
    nsp_status (*text)(void *user, nsp_text part);
    nsp_status (*comment)(void *user, const char *text);
} nsp_xml_handlers;

nsp_status nsp_read_xml(nsp_window *input, const nsp_xml_handlers *handlers);

#endif
