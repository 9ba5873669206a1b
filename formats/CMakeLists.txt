nsparql_link_packages(libutf8proc)
target_link_libraries(nsparql PRIVATE ${CMAKE_DL_LIBS})

# These are loaded when a file needs them, so the build takes only their headers.
nsparql_include_packages(zlib liblzma libzstd expat raptor2)
nsparql_include_library(bz2 bzlib.h)

target_sources(nsparql PRIVATE
    codec.c decompress.c document.c dot.c escapes.c format.c lexer.c library.c outline.c
    outline_dot.c outline_text.c piece.c plain_line.c raptor.c rdfxml.c rdfxml_scope.c
    rdfxml_shield.c reader.c scout.c sniff.c term_syntax.c transcode.c turtle.c turtle_grammar.c
    turtle_terms.c turtle_tokens.c width.c window.c write_csv.c write_json.c write_nquads.c
    write_table.c write_trig.c write_tsv.c write_xml.c writer.c xml.c xml_text.c)
