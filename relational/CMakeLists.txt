target_sources(nsparql PRIVATE
    arcs.c facts.c
    constraints/constraints.c constraints/parts.c constraints/reader.c constraints/strays.c
    constraints/wording.c
    check/check.c check/exclusion.c check/foreign_key.c check/identification.c check/key.c
    check/likeness.c check/message.c check/reach.c check/value_table.c)
