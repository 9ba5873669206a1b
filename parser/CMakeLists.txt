target_sources(nsparql PRIVATE
    calls.c claim.c escapes.c expressions.c labels.c lexer.c mistakes.c operators.c parser.c paths.c
    patterns.c print.c print_update.c query.c scope.c select.c state.c statements.c terms.c triples.c update.c
    variables.c)
