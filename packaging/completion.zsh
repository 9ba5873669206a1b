#compdef @PROGRAMS@

# For a program, or a program and a command, sets `subcommands`, or else `operands` and `known`:
# the options, as _arguments takes them.
_nsparql_describe() {
    subcommands=() known=() operands=none
    case $1 in
    # @CASES@
    esac
}

_nsparql_files() {
    _files "$@"
}

_nsparql_named_files() {
    compset -P '*='
    _files "$@"
}

_nsparql_encodings() {
    compadd "$@" -M 'm:{a-z}={A-Z}' -- ${$(iconv -l)%%/*}
}

_nsparql() {
    local subcommands known operands
    _nsparql_describe $service
    if (( $#subcommands && CURRENT == 2 )); then
        [[ $PREFIX == -* ]] && subcommands=('--help:show the help' '--version:show the version')
        _describe command subcommands
        return
    elif (( $#subcommands )); then
        _nsparql_describe "$service $words[2]"
        shift words
        (( CURRENT-- ))
    fi
    [[ $operands == text ]] && (( ! $words[(I)-f] )) && known+=('1: :_guard "^-*" text')
    [[ $operands == none ]] || known+=('*:file:_files')
    _arguments -S '--help[show the help]' $known
}

_nsparql "$@"
