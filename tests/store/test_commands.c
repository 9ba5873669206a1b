/* load and verify, and what becomes of a load that does not finish. */
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "tests/store/stores.h"

#define ONE_TRIPLE "intact: 1 triple, 0 named graphs\n"

static const char sample[] = SAMPLE_TEXT;

static void assert_files(size_t count)
{
    glob_t found;
    assert_int_equal(glob("*", 0, NULL, &found), 0);
    assert_int_equal(found.gl_pathc, count);
    globfree(&found);
}

static void make_store(void)
{
    write_scratch_file("a.ttl", nsp_text_of("@prefix : <http://e/> . :a :p :b ."));
    assert_prints(run_nsparql("load", "store", "a.ttl"), "");
}

static void a_store_stands_wherever_data_does(void **state)
{
    make_store();
    write_scratch_file("b.ttl", nsp_text_of("<http://e/b> <http://e/p> <http://e/c> ."));
    assert_prints(run_nsparql("verify", "store"), ONE_TRIPLE);
    assert_prints(run_nsparql("dump", "store"), "<http://e/a> <http://e/p> <http://e/b> .\n");
    assert_prints(run_nsparql("path", "--from", ":a", "--to", ":c", ":p+", "b.ttl", "store"),
                  "true\n");
    assert_prints(
        run_nsparql("query", "ASK { GRAPH :g { :a :p :b } }", "--named", "http://e/g=store"),
        "true\n");
    assert_prints(run_nsparql("load", "store", "b.ttl", "--named", "b.ttl"), "");
    assert_prints(run_nsparql("verify", "store"), "intact: 3 triples, 1 named graph\n");
    assert_prints(run_nsparql("load", "empty"), "");
    assert_prints(run_nsparql("verify", "empty"), "intact: 0 triples, 0 named graphs\n");
    (void)state;
}

static void what_is_no_store_is_left_alone(void **state)
{
    write_scratch_file("a.ttl", nsp_text_of("<a:a> <a:p> <a:b> ."));
    assert_fails(run_nsparql("load", "a.ttl", sample), 1, "not a store");
    assert_fails(run_nsparql("load", ".", sample), 1, "not a store");
    assert_fails(run_nsparql("load", "nowhere/store", sample), 1, "No such file");
    assert_fails(run_nsparql("verify", "a.ttl"), 1, "not a store");
    assert_fails(run_nsparql("verify", "missing"), 1, "No such file");
    assert_fails(run_nsparql("verify", "a.ttl", "a.ttl"), 2, "one store");
    assert_prints(run_nsparql("dump", "a.ttl"), "<a:a> <a:p> <a:b> .\n");
    assert_files(1);
    (void)state;
}

static void damage_gives_status_1(void **state)
{
    size_t length = 0;
    char *const bytes = read_whole(SAMPLE_STORE, &length);
    assert_fails(
        command_run((command){.arguments = ARGUMENTS("dump", "-"), .input = {bytes, length}}), 1,
        "this is a store");
    write_scratch_file("cut", (nsp_text){bytes, length / 2});
    assert_fails(run_nsparql("dump", "cut"), 1, "cut short");
    bytes[length - 1] ^= 1;
    write_scratch_file("changed", (nsp_text){bytes, length});
    assert_fails(run_nsparql("verify", "changed"), 1, "a change in the prefixes");
    free(bytes);
    (void)state;
}

static void a_failed_load_changes_nothing(void **state)
{
    make_store();
    write_scratch_file("bad.ttl", nsp_text_of("<a:a> <a:p> 1, ."));
    assert_fails(run_nsparql("load", "store", sample, "bad.ttl"), 1, "bad.ttl:1:");
    assert_fails(run_nsparql("load", "new", sample, "bad.ttl"), 1, "bad.ttl:1:");
    assert_prints(run_nsparql("verify", "store"), ONE_TRIPLE);
    assert_files(3);
    (void)state;
}

static void a_full_disk_changes_nothing(void **state)
{
    make_store();
    struct rlimit usual;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &usual), 0);
    for (rlim_t room = 300; room < 4000; room += 900) {
        command running = {.arguments = ARGUMENTS("load", "store", sample)};
        assert_int_equal(fflush(NULL), 0);
        assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){room, usual.rlim_max}), 0);
        command_start(&running);
        assert_int_equal(setrlimit(RLIMIT_FSIZE, &usual), 0);
        command_wait(&running);
        assert_fails(running, 5, "cannot write");
        assert_prints(run_nsparql("verify", "store"), ONE_TRIPLE);
        assert_files(2);
    }
    (void)state;
}

static void the_next_load_clears_up_after_a_killed_one(void **state)
{
    make_store();
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    command running = {.arguments = ARGUMENTS("load", "store", sample, "-"),
                       .input_descriptor = ends[0]};
    command_start(&running);
    for (int i = 0; i < 10000 && access("store-nsparql-draft", F_OK) != 0; i++)
        nanosleep(&(struct timespec){.tv_nsec = 5000000}, NULL);
    assert_prints(run_nsparql("verify", "store"), ONE_TRIPLE);
    assert_int_equal(kill(running.process, SIGKILL), 0);
    command_wait(&running);
    command_free(&running);
    close(ends[0]);
    close(ends[1]);
    assert_files(3);
    /* As if it had got far with a larger store. */
    assert_int_equal(truncate("store-nsparql-draft", 100000), 0);
    assert_prints(run_nsparql("load", "store", "a.ttl"), "");
    assert_prints(run_nsparql("verify", "store"), ONE_TRIPLE);
    assert_files(2);
    (void)state;
}

static void links_and_permissions_are_kept(void **state)
{
    make_store();
    assert_int_equal(chmod("store", 0640), 0);
    assert_int_equal(symlink("store", "link"), 0);
    assert_prints(run_nsparql("load", "link", sample), "");
    assert_prints(run_nsparql("verify", "store"), "intact: 44 triples, 3 named graphs\n");
    struct stat about;
    assert_int_equal(lstat("store", &about), 0);
    assert_int_equal(about.st_mode & 0777, 0640);
    (void)state;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_store_stands_wherever_data_does),
        scratch_test(what_is_no_store_is_left_alone),
        scratch_test(damage_gives_status_1),
        scratch_test(a_failed_load_changes_nothing),
        scratch_test(a_full_disk_changes_nothing),
        scratch_test(the_next_load_clears_up_after_a_killed_one),
        scratch_test(links_and_permissions_are_kept),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
