/* A shop's database: a fifth of the rows are customers, a twentieth products, the rest purchases.
 */
#ifndef BENCH_RELATIONAL_SHOP_H
#define BENCH_RELATIONAL_SHOP_H

#define SHOP_ROWS "SELECT * FROM customer; SELECT * FROM product; SELECT * FROM purchase"

/** Both hold. The second has groups that grow with the table, as a check of all pairs would show.
 */
#define SHOP_SMALL_GROUPS "purchase: product -> price"
#define SHOP_LARGE_GROUPS "customer: city -> country"

/** Makes a new SQLite file with the sqlite3 command, the same on every machine. */
void make_shop(const char *path, unsigned rows);

#endif
