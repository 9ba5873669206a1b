# Completion of nsparql's programs, for bash with bash-completion.
# shellcheck shell=bash

# For a program, or a program and a command, sets `subcommands`, or else `operands` and `known`:
# the options, each followed by what to offer as its value if it takes one.
_nsparql_describe() {
    subcommands=() known=() operands=none
    case $1 in
    # @CASES@
    esac
}

_nsparql_words() {
    mapfile -t COMPREPLY < <(compgen -W "$1" -- "$cur")
}

# Sets `offer` for the option $1, and fails if that takes no value.
_nsparql_takes_value() {
    local row
    for row in "${known[@]}"; do
        [[ $row == "$1 "* ]] && offer=${row#* } && return
    done
    return 1
}

_nsparql_value() {
    case $offer in
    files) _filedir ;;
    named_files) cur=${cur##*=} && _filedir ;;
    encodings) mapfile -t COMPREPLY < <(compgen -W "$(iconv -l | tr -d /)" -- "${cur^^}") ;;
    \(*) _nsparql_words "${offer//[()]/}" ;;
    esac
}

# Goes through the words from number $1 up to the cursor, to see what may come there.
_nsparql_scan() {
    local i
    for ((i = $1; i < cword; i++)); do
        if $ended || [[ ${words[i]} != -?* ]]; then
            operands=${operands/text/files}
        elif [[ ${words[i]} == -- ]]; then
            ended=true
        elif _nsparql_takes_value "${words[i]}"; then
            [[ ${words[i++]} == -f ]] && operands=files
        fi
    done
}

_nsparql() {
    local cur prev words cword split subcommands known operands offer first=1 ended=false
    _init_completion -s -n : || return
    _nsparql_describe "${1##*/}"
    if ((${#subcommands[@]} > 0)); then
        ((cword == 1)) && _nsparql_words "${subcommands[*]} --help --version" && return
        _nsparql_describe "${1##*/} ${words[first++]}"
    fi
    _nsparql_scan "$first"
    if ! $ended && _nsparql_takes_value "$prev"; then
        _nsparql_value
    elif $split; then
        # A flag such as --rdfs=full.
        cur=$prev=$cur
        _nsparql_words "${known[*]%% *}"
        COMPREPLY=("${COMPREPLY[@]#*=}")
    elif ! $ended && [[ $cur == -* || $operands == none ]]; then
        _nsparql_words "${known[*]%% *} --help"
    elif [[ $operands == files ]]; then
        _filedir
    fi
}

complete -F _nsparql @PROGRAMS@
