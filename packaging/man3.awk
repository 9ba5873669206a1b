# Writes the library's man page from nsparql.h. Needs roff.awk.

function uncomment(line) {
    sub(/ *\*\/$/, "", line)
    sub(/^ *(\/\*\*<|\/\*\*|\/\*|\*) ?/, "", line)
    return line
}

# Makes bold the library's names, and italic what is in backquotes.
function styled(text) {
    sub(/^ +/, "", text)
    text = emphasise(emphasise(escape(text), "`[^`]+`", "I"), "(nsp|NSP)_[A-Za-z_]+", "B")
    return replace(text, "`", "")
}

# An indented line is code.
function comment(text,    line, count, i, code, was_code) {
    count = split(text, line, "\n")
    for (i = 1; i <= count; i++) {
        code = line[i] ~ /^    /
        if (code != was_code)
            print (code ? ".EX" : ".EE")
        was_code = code
        print (code ? escape(line[i]) : line[i] == "" ? ".PP" : styled(line[i]))
    }
    if (was_code)
        print ".EE"
}

# Declarations that stand together come first, and then their contract.
function end_entry() {
    if (Contract != "" && Declared) {
        print ".RS 4"
        comment(Contract)
        print ".RE"
    } else if (Contract != "") {
        print ".PP"
        comment(Contract)
    }
    Contract = Declared = ""
}

function declare(code,    remark) {
    if (match(code, / *\/\*.*/)) {
        remark = uncomment(substr(code, RSTART))
        code = substr(code, 1, RSTART - 1)
    }
    sub(/^NSP_API /, "", code)
    if (!Declared++)
        print ".PP"
    print ".in +8n\n.ti -" (code ~ /^ / ? 4 : 8) "n"
    sub(/^ +/, "", code)
    gsub(/  +/, " ", code)
    if (match(code, /nsp_[a-z_]+\(/))
        print escape(substr(code, 1, RSTART - 1)) "\\fB" substr(code, RSTART, RLENGTH - 1) "\\fR" \
              escape(substr(code, RSTART + RLENGTH - 1))
    else
        print emphasise(escape(code), "NSP_[A-Z_]+|nsp_[a-z_]+;", "B")
    if (remark != "")
        print ".br\n" styled(remark)
    print ".in"
}

# The first comment is the introduction, under a line that sums it up.
function introduce(text,    summary) {
    summary = substr(text, 1, index(text, "\n") - 1)
    gsub(/^nsparql: |\.$/, "", summary)
    begin_page("nsparql", 3, summary)
    print ".SH SYNOPSIS"
    example("#include <nsparql.h>\n\ncc program.c $(pkg-config --cflags --libs nsparql)")
    print ".SH DESCRIPTION"
    comment(substr(text, index(text, "\n") + 2))
}

function read_comment(    text) {
    for (text = uncomment($0); $0 !~ /\*\/$/ && (getline) > 0;)
        text = text "\n" uncomment($0)
    return text
}

# A declaration whose brackets or remark are still open goes on in the next line.
function read_declaration(    code, open) {
    for (code = $0;; code = code " " uncomment($0) ($0 ~ /\*\/$/ ? " */" : "")) {
        open = code ~ /\/\*/ ? code !~ /\*\/$/ : code ~ /\(/ && code !~ /;$|^#/
        if (!open || (getline) <= 0)
            return code
    }
}

NR == 1 { introduce(read_comment()); next }
/^\/\* -+ / { end_entry(); gsub(/^\/\* -+ | -+ \*\/$/, ""); print ".SH " toupper($0); next }
/^\/\*/ { end_entry(); Contract = read_comment(); next }
/^$/ { end_entry(); next }
/^#define NSP_API|^extern "C"|^}$/ || (/^#/ && !/^#define NSP_/) { next }
{ declare(read_declaration()) }
END { end_entry(); see_also("nsparql", 3) }
