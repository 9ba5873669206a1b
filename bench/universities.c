/* Writes universities to standard output as N-Triples. */
#include "bench/harness.h"
#include "bench/lubm.h"

int main(int argc, char **argv)
{
    if (argc < 2 || argc > 3)
        die("usage: universities COUNT [SEED]");
    write_universities(stdout, number_in(argv[1]), argc > 2 ? number_in(argv[2]) : 0);
    if (fclose(stdout) != 0)
        die("cannot write the output");
    return 0;
}
