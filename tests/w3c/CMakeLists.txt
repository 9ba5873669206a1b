# Results are read back by parsers that share nothing with our writers.
pkg_check_modules(LIBXML2 REQUIRED IMPORTED_TARGET libxml-2.0)
target_sources(w3c_sparql PRIVATE compare.c documents.c table.c)
target_link_libraries(w3c_sparql PRIVATE PkgConfig::LIBXML2)
