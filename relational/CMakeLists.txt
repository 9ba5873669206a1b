target_sources(nsparql PRIVATE
    arcs.c facts.c
    constraints/constraints.c constraints/parts.c constraints/reader.c constraints/strays.c
    constraints/wording.c
    check/check.c check/exclusion.c check/foreign_key.c check/identification.c check/key.c
    check/likeness.c check/message.c check/reach.c check/value_table.c)
target_sources(nsparql PRIVATE
    normal/candidate.c normal/chase.c normal/clashes.c normal/inclusions.c normal/normal_form.c
    normal/report.c normal/sketch.c normal/tbox.c normal/tbox_read.c normal/turtle.c)
