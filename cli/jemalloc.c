/* jemalloc's settings, for every program that is linked with it. */

/* By default, blocks from 8 MiB up go back to the system when freed. The next query then pays for
 * each page again, which takes longer than most of what it does with them. */
extern const char *malloc_conf;
const char *malloc_conf = "oversize_threshold:0";
