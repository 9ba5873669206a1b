#include "relational/sql/address.h"

#include "base/iri.h"

nsp_dialect nsp_address_dialect(const char *address)
{
    const nsp_text text = nsp_text_of(address);
    return nsp_text_starts_with(text, NSP_TEXT("postgresql://")) ||
                   nsp_text_starts_with(text, NSP_TEXT("postgres://"))
               ? NSP_POSTGRESQL
               : NSP_SQLITE;
}

/* As libpq finds them: after an @ that comes before any slash. */
static const char *find_hosts(const char *authority)
{
    const char *const end = authority + strcspn(authority, "@/");
    return *end == '@' ? end + 1 : authority;
}

/* In //host?password=a@b the parameters would be taken for the user. */
static bool has_parameters(const char *start, const char *end)
{
    const char *const mark = memchr(start, '?', (size_t)(end - start));
    return mark && memchr(mark, '=', (size_t)(end - mark));
}

/* In //user:password/name the password would be taken for a port. */
static bool has_numeric_ports(const char *hosts)
{
    bool is_port = false;
    bool is_bracketed = false;
    for (const char *at = hosts; *at && *at != '/' && *at != '?'; at++) {
        if (is_port && *at != ',' && !nsp_is_digit(*at))
            return false;
        is_bracketed = *at == '[' || (is_bracketed && *at != ']');
        is_port = (*at == ':' && !is_bracketed) || (is_port && *at != ',');
    }
    return true;
}

bool nsp_address_without_secrets(nsp_buffer *out, const char *url)
{
    const char *const authority = strchr(url, '/') + 2;
    const char *const hosts = find_hosts(authority);
    const size_t length = strcspn(hosts, "?");
    /* A & that should have been a ? leaves the parameters in the database's name. */
    if (has_parameters(authority, hosts) || strcspn(hosts, "@=") < length ||
        !has_numeric_ports(hosts))
        return false;
    nsp_buffer_add(out, (nsp_text){url, (size_t)(authority - url)});
    for (size_t i = 0; i < length; i++) {
        const unsigned char c = (unsigned char)hosts[i];
        if (c < 0x7F && c != '#' && nsp_iri_allows(c))
            nsp_buffer_add_byte(out, hosts[i]);
        else
            nsp_iri_add_escape(out, hosts[i]);
    }
    return true;
}

bool nsp_address_may_have_secret(const char *address)
{
    for (nsp_text rest = nsp_text_of(address); rest.length > 0; rest.bytes++, rest.length--)
        if (nsp_text_starts_with_ignoring_case(rest, NSP_TEXT("password=")))
            return true;
    const char *const colon = strchr(address, ':');
    return colon && strchr(colon, '@');
}
