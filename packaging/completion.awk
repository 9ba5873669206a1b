# Writes the completion for `shell`, bash or zsh: its template, with a case for each page of help
# in place of the line that says "@CASES@". Needs help.awk.

function quote(text) {
    gsub(/'/, "'\"'\"'", text)
    return "'" text "'"
}

# What to offer as an option's value: words in brackets, a kind of thing, or nothing.
function offer(page, n) {
    if (Choices[page, n] != "")
        return "(" Choices[page, n] ")"
    if (Name[page, n] == "--encoding")
        return "encodings"
    if (Value[page, n] ~ /=.*FILE/)
        return "named_files"
    return Value[page, n] ~ /FILE|STORE|DATA/ ? "files" : "nothing"
}

# Whether the operands are "files", a "text" and then files, or "none".
function operands(page,    usage) {
    usage = Usage[page]
    gsub(/\[-[^]]*\]/, "", usage)
    return usage ~ /TEXT|EXPR|'/ ? "text" : usage ~ /DATA|STORE|FILE/ ? "files" : "none"
}

function bash_option(page, n) {
    return quote(Name[page, n] (Value[page, n] == "" ? "" : " " offer(page, n)))
}

# A specification for _arguments. Any option may be repeated.
function zsh_option(page, n,    name, help, value, action) {
    name = Name[page, n]
    help = Help[page, n]
    value = Value[page, n]
    sub(/:\n.*/, "", help)
    gsub(/\n/, " ", help)
    gsub(/\[|\]|:/, "\\\\&", help)
    gsub(/:/, "\\\\&", value)
    if (sub(/=/, "=-[" help "]:value:(", name))
        return quote("*" name ")")
    if (value == "")
        return quote("*" name "[" help "]")
    action = offer(page, n)
    action = action == "nothing" ? " " : action ~ /^\(/ ? action : "_nsparql_" action
    return quote("*" name (name ~ /^--/ ? "=" : "") "[" help "]:" value ":" action)
}

function print_case(page,    i) {
    print "    " quote(title(page)) ")"
    if (Last[page] > page) {
        print "        subcommands=("
        for (i = page + 1; i <= Last[page]; i++)
            print "            " quote(Command[i] (shell == "zsh" ? ":" Summary[i] : ""))
    } else {
        print "        operands=" operands(page) " known=("
        for (i = 1; i <= Options[page]; i++)
            print "            " (shell == "zsh" ? zsh_option(page, i) : bash_option(page, i))
    }
    print "        ) ;;"
}

BEGIN {
    count = split(ENVIRON["PROGRAMS"], programs)
    for (i = 1; i <= count; i++)
        read_program(programs[i])
    find_choices()
}

/@CASES@/ {
    for (page = 1; page <= Pages; page++)
        print_case(page)
    next
}

{
    sub(/@PROGRAMS@/, ENVIRON["PROGRAMS"])
    print
}
