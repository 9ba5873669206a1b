#include "formats/sniff.h"

#include "formats/scan.h"

static nsp_text after(nsp_text text, size_t length)
{
    return nsp_text_slice(text, length, text.length);
}

static nsp_text after_space(nsp_text text)
{
    size_t length = 0;
    while (length < text.length && nsp_is_white_space(text.bytes[length]))
        length++;
    return after(text, length);
}

/* Moves past `start`, in any case, if the text begins with it. */
static bool take(nsp_text *text, const char *start)
{
    const nsp_text wanted = nsp_text_of(start);
    if (!nsp_text_starts_with_ignoring_case(*text, wanted))
        return false;
    *text = after(*text, wanted.length);
    return true;
}

static bool starts(nsp_text text, const char *start)
{
    return take(&text, start);
}

/* Moves past the first `part`; or to the end, if there is none. */
static bool take_through(nsp_text *text, const char *part)
{
    for (; text->length > 0; *text = after(*text, 1))
        if (take(text, part))
            return true;
    return false;
}

static bool contains(nsp_text text, const char *part)
{
    return take_through(&text, part);
}

static bool starts_with_space(nsp_text text)
{
    return after_space(text).length < text.length;
}

nsp_text nsp_sniff_wide_encoding(nsp_text head)
{
    if (head.length < 2)
        return NSP_TEXT("");
    const char *const b = head.bytes;
    const bool is_little = starts(head, "\xFF\xFE") || (b[0] != '\0' && b[1] == '\0');
    const bool is_big = starts(head, "\xFE\xFF") || (b[0] == '\0' && b[1] != '\0');
    if (head.length >= 4 && is_little && b[2] == '\0' && b[3] == '\0')
        return NSP_TEXT("UTF-32LE");
    if (head.length >= 4 && b[0] == '\0' && b[1] == '\0' && b[3] != '\0')
        return NSP_TEXT("UTF-32BE");
    if (is_little || is_big)
        return is_little ? NSP_TEXT("UTF-16LE") : NSP_TEXT("UTF-16BE");
    return NSP_TEXT("");
}

nsp_text nsp_sniff_declared_encoding(nsp_text head)
{
    nsp_text rest = head;
    if (!take(&rest, "<?xml") || !starts_with_space(rest) || !take_through(&rest, "?>"))
        return NSP_TEXT("");
    rest = nsp_text_slice(head, 0, head.length - rest.length);
    if (!take_through(&rest, "encoding") || !take_through(&rest, "="))
        return NSP_TEXT("");
    rest = after_space(rest);
    if (!take(&rest, "\"") && !take(&rest, "'"))
        return NSP_TEXT("");
    size_t length = 0;
    while (length < rest.length && rest.bytes[length] != '"' && rest.bytes[length] != '\'')
        length++;
    return nsp_text_slice(rest, 0, length);
}

static nsp_text after_xml_name(nsp_text text)
{
    size_t length = 0;
    for (; length < text.length; length++) {
        const char c = text.bytes[length];
        if (nsp_is_ascii(c) && !nsp_is_ascii_name_char(c) && c != ':' && c != '.')
            break;
    }
    return after(text, length);
}

/* A tag looks like an IRI until its first space, which no IRI may hold. */
bool nsp_sniff_xml(nsp_text head, bool expected)
{
    nsp_text rest = after_space(head);
    if (starts(rest, "<!--") || starts(rest, "<rdf:RDF>"))
        return expected || contains(rest, "-->") || contains(rest, "</rdf:RDF>");
    const bool is_prolog = take(&rest, "<?") || take(&rest, "<!");
    if (!is_prolog && !take(&rest, "<"))
        return false;
    rest = after_xml_name(rest);
    return starts_with_space(rest) && (expected || is_prolog || contains(rest, "xmlns"));
}

static bool is_html(nsp_text rest)
{
    while ((take(&rest, "<?") && take_through(&rest, "?>")) ||
           (take(&rest, "<!--") && take_through(&rest, "-->")))
        rest = after_space(rest);
    if (take(&rest, "<!doctype"))
        return starts(after_space(rest), "html");
    if (!take(&rest, "<html") && !take(&rest, "<head") && !take(&rest, "<body"))
        return false;
    return starts_with_space(rest) ||
           (starts(rest, ">") && (contains(rest, "</html>") || contains(rest, "</head>") ||
                                  contains(rest, "</body>") || contains(rest, "</title>")));
}

/* TriG may start with a brace too, and Turtle with a bracket, but neither goes on like this. */
static bool is_json(nsp_text rest)
{
    if (take(&rest, "["))
        rest = after_space(rest);
    return take(&rest, "{") && starts(after_space(rest), "\"");
}

const char *nsp_sniff_foreign(nsp_text head)
{
    const nsp_text tar_mark = NSP_TEXT("\0ustar");
    enum { TAR_MARK_AT = 256 };
    const nsp_text text = after_space(head);
    if (is_html(text))
        return "an HTML page, perhaps the error page of a download";
    if (is_json(text))
        return contains(text, "\"@") ? "JSON-LD" : "JSON";
    if (starts(head, "PK\3\4"))
        return "a zip archive, to be unpacked first";
    if (head.length > TAR_MARK_AT && nsp_text_starts_with(after(head, TAR_MARK_AT), tar_mark))
        return "a tar archive, to be unpacked first";
    if (starts(head, "SQLite format 3"))
        return "an SQLite database, to be imported first";
    if (starts(head, "version https://git-lfs"))
        return "a Git LFS pointer, in place of the file itself";
    return NULL;
}
