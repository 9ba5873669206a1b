# The installed header and libraries, and the examples. $1 is the prefix.
# shellcheck shell=bash

declared_functions() {
    cc -E -P "$1/include/nsparql.h" | tr '\n;' ' \n' |
        sed -nE 's/.*visibility\("default"\)\)\)[^(]*\b(nsp_\w+)\(.*/\1/p' | sort
}

check_symbols() {
    local lib strangers
    lib=$(library_folder "$1")
    expect "$(declared_functions "$1")" nm -D --defined-only --just-symbols "$lib/libnsparql.so"
    strangers=$(nm -g --defined-only --just-symbols "$lib/libnsparql.a" | sed '/^nsp_/d')
    [[ -z $strangers ]] || fail "the static library defines $strangers"
    [[ $(readelf -d "$lib/libnsparql.so") != *jemalloc* ]] || fail "the library has jemalloc"
}

library_folder() {
    dirname "$(find "$1" -name libnsparql.so)"
}

check_header() {
    local standard strict=(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wundef -Werror)
    for standard in c99 c11; do
        cc -std=$standard "${strict[@]}" -Wstrict-prototypes -fsyntax-only "$1/include/nsparql.h"
    done
    for standard in c++11 c++20; do
        c++ -std=$standard "${strict[@]}" -Wold-style-cast -fsyntax-only "$1/include/nsparql.h"
    done
    c++ -x c++ first_query.c -o in_cxx -I"$1/include" -L"$(library_folder "$1")" -lnsparql
    expect_answers env LD_LIBRARY_PATH="$(library_folder "$1")" ./in_cxx
}

check_dlopen() {
    expect "$(from_paris && from_paris && from_paris)" python3 foreign.py \
        "$(library_folder "$1")/libnsparql.so" travel.rdf.gz data/travel.ttl travel.rdf.gz
}

check_static_linking() {
    local flags
    flags=$(pkg-config --cflags --libs --static nsparql)
    eval "cc first_query.c -o static ${flags/-lnsparql/-l:libnsparql.a}"
    if links_shared_library static; then fail "linking was not static"; fi
    expect_answers ./static travel.rdf.gz
}

check_examples() {
    local source ex=http://example.org
    for source in *.c; do build_example "${source%.c}"; done
    expect_answers ./first_query

    expect "from $ex/Calais
  to $ex/Dover
  to $ex/Hastings
  to $ex/London
from $ex/Dover
  to $ex/Hastings
  to $ex/London" ./prepared_path data/travel.ttl $ex/Calais $ex/Dover

    # Pasted into a query's text, the first would list everything and the second delete it.
    local attack="$ex/Dover> ?p ?x } UNION { ?from ?p ?to } #"
    if ./prepared_path data/travel.ttl "$attack" >answers 2>refusal; then
        fail "a bad IRI was bound"
    fi
    expect "from $attack" cat answers
    grep -q 'bad term' refusal || fail "a bad IRI gave: $(<refusal)"

    attack='" } WHERE {} ; DROP ALL #'
    expect "removed 1, added 2" ./updates travel.nsp data/travel.ttl "$attack"
    expect $'?note\n"\\'"$attack\"" "$1/bin/nsparql" query \
        'SELECT ?note { :Calais :Shuttle/rdfs:comment ?note }' travel.nsp

    expect ":Paris reaches 5 places
:Calais reaches 3 places
:Dover reaches 2 places
:London reaches 0 places" ./threads travel.nsp
}
