# Writes the man page of the program `name` from its help. Needs help.awk and roff.awk.

function synopsis(lines,    line, count, i) {
    count = split(lines, line, "\n")
    for (i = 1; i <= count; i++) {
        gsub(/  +/, " ", line[i])
        match(line[i], /^[a-z-]+( [a-z]+)?/)
        print ".HP\n\\fB" escape(substr(line[i], 1, RLENGTH)) "\\fR" \
              operands(substr(line[i], RLENGTH + 1))
    }
}

function operands(text) {
    return emphasise(emphasise(escape(text), "[A-Z][A-Z_]*", "I"), "(\\\\-[a-z]*)+", "B")
}

function prose(text) {
    if (trim(text) != "")
        print ".PP\n" replace(escape(trim(text)), "\n\n", "\n.PP\n")
}

# A line such as "rows: table, tsv" starts anew.
function option(page, n,    line, count, i) {
    print ".TP\n\\fB" escape(Name[page, n]) "\\fR" operands(Value[page, n] ? " " Value[page, n] : "")
    count = split(Help[page, n], line, "\n")
    for (i = 1; i <= count; i++)
        print (i > 1 && line[i] ~ /^[a-z-]+: / ? ".br\n" : "") escape(line[i])
}

function is_common(first, page, n,    i) {
    for (i = 1; i <= Options[first]; i++)
        if (Name[first, i] == Name[page, n] && Help[first, i] == Help[page, n])
            return 1
    return 0
}

# The command's prose, less the paragraphs that the program's has too.
function own_prose(first, page,    paragraph, count, i, own) {
    count = split(trim(Prose[page]), paragraph, "\n\n")
    for (i = 1; i <= count; i++)
        if (!index(Prose[first], paragraph[i]))
            own = own "\n\n" paragraph[i]
    return own
}

function command(first, page,    n, common) {
    print ".SS " escape(Command[page] ": " Summary[page])
    synopsis(Usage[page])
    prose(own_prose(first, page))
    for (n = 1; n <= Options[page]; n++)
        if (is_common(first, page, n))
            common = common ", \\fB" escape(Name[page, n]) "\\fR"
        else
            option(page, n)
    if (common != "")
        print ".PP\nOf the common options it takes " substr(common, 3) "."
    if (Examples[page] != "") {
        print ".PP"
        example(Examples[page])
    }
}

function statuses(text,    code) {
    gsub(/\n/, " ", text)
    print ".SH EXIT STATUS"
    while (text != "") {
        code = substr(text, 1, 1)
        match(text, /[,;] [0-9] |\.?$/)
        print ".TP\n.B " code "\n" escape(substr(text, 3, RSTART - 3))
        text = substr(text, RSTART + 2)
    }
}

# Without a summary, the help starts with a sentence whose subject is the program.
function summary(page,    text) {
    if (Summary[page] != "")
        return Summary[page]
    text = substr(Prose[page], length(Program[page]) + 2)
    gsub(/\n/, " ", text)
    sub(/[,.].*/, "", text)
    return text
}

BEGIN {
    first = read_program(name)
    begin_page(name, 1, summary(first))
    print ".SH SYNOPSIS\n.PD 0"
    synopsis(Usage[first])
    print ".PD\n.SH DESCRIPTION"
    prose(Prose[first])
    if (Last[first] > first)
        print ".SH " (Usage[first] ~ /GENERATOR/ ? "GENERATORS" : "COMMANDS")
    for (page = first + 1; page <= Last[first]; page++)
        command(first, page)
    if (Options[first])
        print ".SH " (Last[first] > first ? "COMMON " : "") "OPTIONS"
    for (n = 1; n <= Options[first]; n++)
        option(first, n)
    statuses(Status[first])
    print ".SH EXAMPLES"
    example(Examples[first])
    see_also(name, 1)
}
