target_sources(nsparql PRIVATE
    add_triple.c bind.c check.c db.c db_error.c edit.c explain.c export.c import.c load.c
    materialize.c names.c normal_form.c options.c output.c path.c prepare.c script.c solutions.c
    step.c store.c transaction.c update.c update_options.c why.c)
