# The installed man pages and completions. $1 is the prefix.
# shellcheck shell=bash

# Fails unless the page $1 renders without a warning, and has each word of standard input.
check_page() {
    local page word
    page=$(groff -man -ww -Tascii -P-cbou -rLL=200n "$1" 2>warnings)
    [[ ! -s warnings ]] || fail "$1: $(<warnings)"
    while read -r word; do
        [[ $page == *"$word"* ]] || fail "$1 lacks $word"
    done
}

# What bash offers at the end of a command line. Readline is not there to find the words.
offers() (
    set +eu
    # shellcheck disable=SC1091
    source /usr/share/bash-completion/bash_completion
    # shellcheck disable=SC1090
    source "$completions/$1"
    COMP_LINE=$* COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
    COMP_POINT=${#COMP_LINE}
    _nsparql "$1" 2>/dev/null
    printf '%s\n' "${COMPREPLY[@]}" | sort -u
)

# Checks the offers for a program, or a program and a command, and prints the words of its help.
check_against_help() {
    local help option
    help=$("$@" --help)
    expect "$({ grep -oE '^  -[^ ]+' <<<"$help" | tr -d ' ' && echo --help; } | sort -u)" \
        offers "$@" -
    while read -r option _; do
        [[ -n $(offers "$@" "$option" '') ]] || fail "no values are offered for $* $option"
    done < <(grep -E '^  --[a-z-]+ NAME' <<<"$help" | grep -v -e --encoding)
    sed -E 's/^(Usage|Options|Examples|Exit status)[^:]*://' <<<"$help" | grep -oE '[[:alnum:]-]{3,}'
}

check_manuals() {
    local completions=$1/share/bash-completion/completions PATH=$1/bin:$PATH program command
    for program in nsparql nsparql-generate; do
        for command in $(offers $program '' | grep -v '^-'); do
            check_against_help $program "$command"
        done | sort -u | check_page "$1/share/man/man1/$program.1"
    done
    check_against_help nsparql-bench | sort -u | check_page "$1/share/man/man1/nsparql-bench.1"
    grep -oE '\b(nsp|NSP)_\w+' "$1/include/nsparql.h" | grep -vx NSP_API | sort -u |
        check_page "$1/share/man/man3/nsparql.3"

    expect query offers nsparql qu
    expect powergen offers nsparql-generate po
    expect $'table\ntrig\ntsv\nturtle' offers nsparql query --format t
    expect $'reduced\nreduced-causes' offers nsparql-bench --semantics red
    expect full offers nsparql query --rdfs=
    expect data/travel.ttl offers nsparql path --from :Paris next data/tr
    expect data/travel.ttl offers nsparql query -f x.rq data/tr
    expect '' offers nsparql path --from :Paris data/tr
    zsh -n "$1/share/zsh/site-functions/_nsparql"
}
