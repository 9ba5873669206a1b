#include "bench/relational/shop.h"

#include "bench/process.h"

/* Multiples of a prime, modulo the size of a range, scatter a row's number over that range. */
static const char script[] =
    "CREATE TABLE customer (id INTEGER PRIMARY KEY, name VARCHAR(40) NOT NULL,"
    "  email VARCHAR(60) NOT NULL UNIQUE, city VARCHAR(30), country CHAR(2), born DATE);"
    "CREATE TABLE product (code VARCHAR(12) PRIMARY KEY, title TEXT NOT NULL,"
    "  price NUMERIC(8,2) NOT NULL, weight REAL, in_stock BOOLEAN NOT NULL);"
    "CREATE TABLE purchase (id INTEGER PRIMARY KEY, customer INTEGER NOT NULL REFERENCES customer,"
    "  product VARCHAR(12) NOT NULL REFERENCES product, quantity INTEGER NOT NULL,"
    "  price NUMERIC(8,2) NOT NULL, placed DATETIME NOT NULL, note TEXT);"

    "INSERT INTO customer SELECT n, 'Zoë Müller ' || (n * 7919 % 50021),"
    "  'customer' || n || '@example.org', iif(n % 9, 'City ' || (n * 31 % 200), NULL),"
    "  char(65 + n * 31 % 200 % 20, 69), iif(n % 4, date(2433283 + n * 613 % 20000), NULL)"
    "  FROM numbers, sizes WHERE n <= customers;"
    "INSERT INTO product SELECT printf('P-%07d', n), 'A \"handy\" thing, model ' || hex(n * 7919),"
    "  (99 + n * 104729 % 50000) / 100.0, iif(n % 5, (1 + n * 613 % 9000) / 1000.0, NULL),"
    "  n % 7 > 0 FROM numbers, sizes WHERE n <= products;"
    "INSERT INTO purchase SELECT n, 1 + n * 1299709 % customers, code, 1 + n % 6, price,"
    "  datetime(1500000000 + n * 197, 'unixepoch'), iif(n % 10, NULL, 'Leave it at door ' || n)"
    "  FROM numbers, sizes, product WHERE n <= total - customers - products"
    "  AND code = printf('P-%07d', 1 + n * 15485863 % products)";

void make_shop(const char *path, unsigned rows)
{
    char numbers[512];
    (void)snprintf(numbers, sizeof numbers,
                   "CREATE TEMP TABLE sizes AS"
                   "  SELECT total, total / 5 AS customers, total / 20 AS products"
                   "  FROM (SELECT %u AS total);"
                   "CREATE TEMP TABLE numbers AS SELECT value AS n FROM generate_series(1, %u)",
                   rows, rows);
    (void)remove(path); /* it need not exist */
    (void)time_command((const char *const[]){"sqlite3", "-bail", path, numbers, script, NULL});
}
