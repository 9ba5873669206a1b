# Reads the --help of programs into tables, for man1.awk and completion.awk.
#
# There is a page for each program, followed by one for each of its commands. By page:
#   Program, Command   the names; Command is "" on the program's own page
#   Last               on a program's page, the page of its last command, or else its own
#   Summary, Usage, Prose, Examples, Status   text, as lines; a blank one ends a paragraph
#   Options            their number
# and by page and option: Name, Value (what the help calls it, or ""), Help and Choices.

function append(text, line) {
    return text == "" ? line : text "\n" line
}

function trim(text) {
    sub(/^[ \n]+/, "", text)
    sub(/[ \n]+$/, "", text)
    return text
}

function title(page) {
    return trim(Program[page] " " Command[page])
}

function invocation(page) {
    return "\"$PROGRAM_DIR\"/" title(page)
}

function add_page(program, command, summary) {
    Program[++Pages] = program
    Command[Pages] = command
    Summary[Pages] = summary
    return Pages
}

function read_option(page, line,    n, width) {
    if (line !~ /^  -/) {
        Help[page, Options[page]] = append(Help[page, Options[page]], trim(line))
        return
    }
    n = ++Options[page]
    match(line, /^  [^ ]+/)
    Name[page, n] = substr(line, 3, RLENGTH - 2)
    line = substr(line, RLENGTH + 2) "  "
    width = index(line, "  ") - 1
    Value[page, n] = substr(line, 1, width)
    Help[page, n] = trim(substr(line, width + 1))
}

# An overview has the summary of a command under its usage.
function read_usage(page, line,    words) {
    if (line ~ /^   /) {
        Summary[Pages] = trim(line)
        return
    }
    Usage[page] = append(Usage[page], trim(line))
    if (split(line, words) > 1 && words[2] ~ /^[a-z]/)
        add_page(Program[page], words[2], "")
}

function read_line(page, part, line,    words) {
    if (part == "Usage")
        read_usage(page, line)
    else if (part == "Options")
        read_option(page, line)
    else if (part == "Examples")
        Examples[page] = append(Examples[page], substr(line, 3))
    else if (part == "Status")
        Status[page] = append(Status[page], line)
    else if (part == "Generators" && split(line, words))
        add_page(Program[page], words[1], trim(substr(line, length(words[1]) + 3)))
    else if (line != "" || Prose[page] !~ /\n$/)
        Prose[page] = append(Prose[page], line)
}

function read_page(page,    source, line, part) {
    source = invocation(page) " --help"
    while ((source | getline line) > 0) {
        if (line == "")
            part = ""
        if (sub(/^Exit status: /, "", line))
            part = "Status"
        if (line ~ /^(Usage|Options|Examples|Generators).*:$/ && match(line, /^[A-Za-z]+/))
            part = substr(line, 1, RLENGTH)
        else if (sub(/^Usage: /, "", line))
            Usage[page] = line
        else if (sub("^" title(page) ": ", "", line))
            Summary[page] = line
        else
            read_line(page, part, line)
    }
    close(source)
    if (Usage[page] == "") {
        print title(page) " --help shows no usage" > "/dev/stderr"
        exit 1
    }
}

# The words of an option's help that the program itself accepts as the value.
function accepted_words(page, n,    words, count, i, seen, found) {
    count = split(Help[page, n], words, /[^a-z0-9-]+/)
    for (i = 1; i <= count; i++)
        if (words[i] != "" && !seen[words[i]]++ &&
            system(invocation(page) " " Name[page, n] " " words[i] " --help >/dev/null 2>&1") == 0)
            found = found " " words[i]
    return trim(found)
}

function choices(page, n,    key, list) {
    list = Value[page, n]
    if (gsub(/\|/, " ", list))
        return list
    if (list != "NAME" || Name[page, n] == "--encoding")
        return ""
    key = Name[page, n] SUBSEP Help[page, n]
    if (!(key in Accepted))
        Accepted[key] = accepted_words(page, n)
    return Accepted[key]
}

# An option whose help only refers to another command has the choices that it has there.
function find_choices(    page, n, elsewhere) {
    for (page = 1; page <= Pages; page++)
        for (n = 1; n <= Options[page] && Last[page] <= page; n++)
            if ((Choices[page, n] = choices(page, n)) != "")
                elsewhere[Name[page, n]] = Choices[page, n]
    for (page = 1; page <= Pages; page++)
        for (n = 1; n <= Options[page]; n++)
            if (Choices[page, n] == "" && Value[page, n] == "NAME")
                Choices[page, n] = elsewhere[Name[page, n]]
}

function read_program(program,    first, page) {
    first = add_page(program, "", "")
    for (page = first; page <= Pages; page++)
        read_page(page)
    Last[first] = Pages
    return first
}
