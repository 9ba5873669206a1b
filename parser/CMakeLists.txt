target_sources(nsparql PRIVATE
    calls.c escapes.c expressions.c lexer.c mistakes.c operators.c parser.c paths.c patterns.c
    print.c query.c scope.c select.c state.c terms.c triples.c variables.c)
