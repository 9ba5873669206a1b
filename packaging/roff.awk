# Writes the parts of a man page.

# `text` with `to` for each `from`. Backslashes in gsub mean different things to different awks.
function replace(text, from, to,    done, at) {
    while ((at = index(text, from)) > 0) {
        done = done substr(text, 1, at - 1) to
        text = substr(text, at + length(from))
    }
    return done text
}

# Text that shows as it is, and can be pasted into a shell.
function escape(text) {
    text = replace(text, "\\", "\\e")
    text = replace(text, "-", "\\-")
    text = replace(text, "'", "\\(aq")
    text = replace(text, "^", "\\(ha")
    text = replace(text, "~", "\\(ti")
    text = replace(text, "\n.", "\n\\&.")
    return text ~ /^\./ ? "\\&" text : text
}

# `text` with each match of `pattern` in the font B or I.
function emphasise(text, pattern, font,    done) {
    while (match(text, pattern)) {
        done = done substr(text, 1, RSTART - 1) "\\f" font substr(text, RSTART, RLENGTH) "\\fR"
        text = substr(text, RSTART + RLENGTH)
    }
    return done text
}

function begin_page(name, section, summary) {
    printf ".TH %s %d \"\" \"nsparql %s\"\n", escape(toupper(name)), section, ENVIRON["VERSION"]
    print ".nr HY 0\n.nh\n.ad l\n.SH NAME\n" escape(name) " \\- " escape(summary)
}

function example(text) {
    print ".EX\n" escape(text) "\n.EE"
}

function see_also(name, section,    pages, count, i, list) {
    count = split(ENVIRON["PROGRAMS"], pages)
    for (i = 1; i <= count; i++)
        if (pages[i] != name || section != 1)
            list = list ", \\fB" escape(pages[i]) "\\fR(1)"
    if (section != 3)
        list = list ", \\fBnsparql\\fR(3)"
    if (list != "")
        print ".SH SEE ALSO\n" substr(list, 3)
}
