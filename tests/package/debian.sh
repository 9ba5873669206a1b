# The Debian package.
# shellcheck shell=bash

# Each library that a binary names, whether linked or loaded on demand, must come with the package.
# Where it names several versions, as other systems number them, one will do.
check_dependencies() {
    local needs files named library
    needs=$(dpkg-deb --field "$1" Depends)
    dpkg-checkbuilddeps -d "$needs" <(printf 'Source: host\n\nPackage: host\nArchitecture: any\n')
    files=$(sed -E 's/ \([^)]*\)//g; s/,//g' <<<"$needs" | xargs dpkg --listfiles | sed 's|.*/||')
    named=$(strings unpacked/usr/bin/* "$(library_folder unpacked)/libnsparql.so" |
        grep -xE 'lib[[:alnum:]_.+-]+\.so\.[0-9.]+' | grep -v '^libnsparql' | sort -u)
    for library in $named; do
        grep -qxFf <(grep -F "${library%.so.*}.so." <<<"$named") <<<"$files" ||
            fail "packaging/debian.cmake lacks the package that has $library"
    done
}

check_layout() {
    local file
    for file in doc/nsparql/copyright man/man1/nsparql.1.gz man/man3/nsparql.3.gz \
        bash-completion/completions/nsparql zsh/vendor-completions/_nsparql; do
        [[ -s unpacked/usr/share/$file ]] || fail "the .deb lacks $file"
    done
    expect "activate-noawait ldconfig" dpkg-deb --info "$1" triggers
}

# Whether installing would replace an nsparql, or be hidden by one.
machine_has_nsparql() {
    local file
    dpkg --status nsparql &>/dev/null && return
    while read -r file; do
        [[ -e /usr/$file || -e /usr/local/$file ]] && return
    done < <(find unpacked/usr ! -type d -printf '%P\n')
    return 1
}

check_installed() (
    trap 'quietly dpkg --purge nsparql' EXIT
    quietly dpkg --install "$1"
    check_command /usr/bin/nsparql
    build_example first_query
    [[ $(readelf -d first_query) != *PATH* ]] || fail "a program needs no run path for /usr"
    expect_answers ./first_query
)

check_unpacked() {
    local lib
    lib=$(library_folder "$PWD/unpacked")
    check_command unpacked/usr/bin/nsparql
    PKG_CONFIG_PATH=$lib/pkgconfig build_example first_query --define-variable=prefix="$PWD/unpacked/usr"
    LD_LIBRARY_PATH=$lib expect_answers ./first_query
}

# $1 is the build.
check_debian_package() {
    quietly cpack --config "$1/CPackConfig.cmake" -B "$PWD"
    local package=(./nsparql_*.deb)
    dpkg-deb --extract "${package[0]}" unpacked
    check_dependencies "${package[0]}"
    check_layout "${package[0]}"
    if ((EUID == 0)) && ! machine_has_nsparql; then
        check_installed "${package[0]}"
        if machine_has_nsparql; then fail "the .deb left files behind"; fi
    else
        echo "unpacked and not installed: that takes root, and a machine without nsparql"
        check_unpacked
    fi
}
