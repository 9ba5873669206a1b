# What all parts of .ci/check-packages use. They run in a scratch copy of examples/.
# shellcheck shell=bash

fail() {
    printf 'check-packages: %s\n' "$@" >&2
    exit 1
}

# Runs a command, and shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) || fail "$* failed:"$'\n'"$output"
}

# Runs a command, which must succeed and print the text $1.
expect() {
    local output
    output=$("${@:2}") || fail "${*:2} failed"
    diff -u <(echo "$1") <(echo "$output") >&2 || fail "${*:2} printed something else"
}

# What first_query.c prints; without RDFS there would be nothing.
from_paris() {
    printf 'http://example.org/%s\n' Calais Dijon Dover Hastings London
}

expect_answers() {
    expect "$(from_paris)" "$@"
}

check_command() {
    expect "$(from_paris | sed 's/.*/<&>/; 1i?to')" "$1" query --rdfs \
        'PREFIX : <http://example.org/> SELECT ?to { :Paris :transport+ ?to } ORDER BY ?to' \
        travel.rdf.gz
}

# Builds the example $1, with the flags that pkg-config gives for the other arguments.
build_example() {
    local flags
    flags=$(pkg-config --cflags --libs "${@:2}" nsparql)
    eval "cc $1.c -o $1 $flags" # a space in a flag comes escaped
}

links_shared_library() {
    [[ $(readelf -d "$1") == *'[libnsparql.so.'* ]]
}

# Builds host/ in the folder $1 with the other arguments, and runs its programs.
check_host() {
    quietly cmake -S host -B "$@"
    quietly cmake --build "$1" --parallel "$(nproc)"
    expect_answers "$1/with_nsparql"
    expect_answers "$1/with_static"
    if links_shared_library "$1/with_static"; then fail "nsparql::static is not static"; fi
}
