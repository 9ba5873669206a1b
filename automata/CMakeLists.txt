target_sources(nsparql PRIVATE automaton.c nre.c print.c)
