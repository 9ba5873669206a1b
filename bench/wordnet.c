/* Writes WordNet's nouns to standard output as Turtle. */
#include "bench/harness.h"
#include "bench/nouns.h"

int main(void)
{
    nouns all = read_nouns();
    write_nouns(stdout, &all, 1);
    free_nouns(&all);
    if (fclose(stdout) != 0)
        die("cannot write the output");
    return 0;
}
