/* Running build/nsparql-generate. */
#ifndef TESTS_SUPPORT_GENERATED_H
#define TESTS_SUPPORT_GENERATED_H

#include "tests/support/command.h"

#define GENERATOR BUILD_DIR "/nsparql-generate"
#define generate(...)                                                                              \
    command_run((command){.program = GENERATOR, .arguments = ARGUMENTS(__VA_ARGS__)})

/** Checks that the command has written N-Triples, none twice, and frees it. */
nsp_db *open_generated(command ended);

/** Checks that each file in bench/queries/`folder` has an answer under RDFS. */
void assert_queries_have_answers(nsp_db *db, const char *folder);

#endif
