pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)
target_link_libraries(nsparql PRIVATE PkgConfig::UTF8PROC ${CMAKE_DL_LIBS})

# These are loaded when a file needs them, so the build takes only their headers.
pkg_check_modules(ON_DEMAND REQUIRED zlib liblzma libzstd expat raptor2)
find_path(BZIP2_INCLUDE_DIR bzlib.h REQUIRED)
target_include_directories(nsparql SYSTEM PRIVATE ${ON_DEMAND_INCLUDE_DIRS} ${BZIP2_INCLUDE_DIR})

target_sources(nsparql PRIVATE
    codec.c decompress.c document.c format.c lexer.c library.c piece.c plain_line.c raptor.c rdfxml.c
    rdfxml_scope.c rdfxml_shield.c reader.c scout.c sniff.c term_syntax.c transcode.c turtle.c
    turtle_grammar.c turtle_terms.c turtle_tokens.c window.c write_csv.c write_json.c
    write_nquads.c write_table.c write_trig.c write_tsv.c write_xml.c writer.c xml.c xml_text.c)
