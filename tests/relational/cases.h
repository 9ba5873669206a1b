/* The tests that run on both databases. Each function returns the number that failed. */
#ifndef TESTS_RELATIONAL_CASES_H
#define TESTS_RELATIONAL_CASES_H

int run_published_cases(void);
int run_random_cases(void);
int run_import_cases(void);
int run_export_cases(void);

static inline int run_common_cases(void)
{
    return run_published_cases() + run_random_cases() + run_import_cases() + run_export_cases();
}

#endif
