/* The floor for starting a program. It is linked to jemalloc, as the command line is. */
int main(void)
{
    return 0;
}
