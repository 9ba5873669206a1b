target_sources(nsparql PRIVATE
    agenda.c calculus.c drawing.c goal.c inquiry.c leaves.c lemmas.c printer.c search.c tree.c)
