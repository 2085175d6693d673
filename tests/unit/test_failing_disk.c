/* A file with two names is written in place, and the disk fails at each step of that in turn. */
#include <errno.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "support.h"

static struct disk {
    int steps;
    int failing_step; /* counted from 1, or 0 */
    bool recovers;
} disk;

static bool step_fails(void)
{
    disk.steps++;
    errno = EIO;
    return disk.failing_step &&
           (disk.recovers ? disk.steps == disk.failing_step : disk.steps >= disk.failing_step);
}

/* These take the place of the C library's. Short writes make every few bytes a step. */
// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
ssize_t pwrite(int descriptor, const void *bytes, size_t size, off_t offset)
{
    return step_fails() || lseek(descriptor, offset, SEEK_SET) < 0
               ? -1
               : write(descriptor, bytes, MIN(size, 4));
}

int fsync(int descriptor)
{
    return step_fails() || descriptor < 0 ? -1 : 0;
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

static bool holds(const char *path, const char *expected)
{
    struct text contents = {0};
    struct error error;
    const bool same = file_read(path, &contents, &error) && contents.length == strlen(expected) &&
                      string_equal(text_string(&contents), expected);
    text_free(&contents);
    return same;
}

static bool put(const char *path, const char *string, struct error *error)
{
    struct text contents = {0};
    text_add(&contents, string);
    const bool written = file_write(path, &contents, error);
    text_free(&contents);
    return written;
}

/* False once the failing step lies beyond the last. */
static bool try_write(const char *old, const char *wanted, struct disk faults)
{
    char folder[] = "/tmp/crewplan-disk-XXXXXX";
    assert_non_null(mkdtemp(folder));
    const struct label path = label_of("%s/plan", folder);
    const struct label twin = label_of("%s/twin", folder);
    struct error error;
    disk = (struct disk){0};
    assert_true(put(path.text, old, &error));
    assert_int_equal(link(path.text, twin.text), 0);
    disk = faults;
    const bool written = put(path.text, wanted, &error);
    glob_t drafts = {0};
    if (glob(label_of("%s/.crewplan-*", folder).text, 0, NULL, &drafts) == 0) {
        assert_false(written);
        assert_non_null(strstr(error.message, drafts.gl_pathv[0]));
        assert_true(holds(drafts.gl_pathv[0], wanted));
        unlink(drafts.gl_pathv[0]);
    } else {
        assert_true(holds(path.text, written ? wanted : old));
        assert_true(holds(twin.text, written ? wanted : old));
    }
    globfree(&drafts);
    unlink(path.text);
    unlink(twin.text);
    assert_int_equal(rmdir(folder), 0);
    return disk.steps >= faults.failing_step;
}

TEST(a_failed_write_leaves_the_old_contents_or_names_a_file_with_the_new)
{
    static const char *const texts[] = {"a short plan", "THE SAME PLAN, GROWN LONGER"};
    for (int grows = 0; grows < 2; grows++) {
        for (int recovers = 0; recovers < 2; recovers++) {
            struct disk faults = {.failing_step = 1, .recovers = recovers};
            while (try_write(texts[!grows], texts[grows], faults)) {
                faults.failing_step++;
            }
            assert_true(faults.failing_step > 10);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_failed_write_leaves_the_old_contents_or_names_a_file_with_the_new),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
