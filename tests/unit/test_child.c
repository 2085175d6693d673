/* What a solver's process holds of its parent's. */
#include <fcntl.h>
#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

#include "search/child.h"
#include "support.h"

enum { HIGH_DESCRIPTOR = 200 };

/* Claims a refutation only if nothing is open but its line and the standard streams. */
static void look_for_descriptors(const struct child *self, const void *context)
{
    (void)context;
    bool clean = true;
    for (int descriptor = STDERR_FILENO + 1; descriptor <= HIGH_DESCRIPTOR; descriptor++) {
        clean &= descriptor == self->line || fcntl(descriptor, F_GETFD) < 0;
    }
    child_report(self, clean ? FINDING_REFUTED : FINDING_UNDECIDED, NULL);
}

static enum finding first_finding(struct child *child)
{
    struct plan *plan = example_plan("toy");
    struct error error;
    struct problem *problem = problem_compile(plan, &error);
    struct request request = request_standard();
    struct search search;
    search_begin(&search, problem, &request);
    const enum finding finding = child_start(child, 0, look_for_descriptors, NULL)
                                     ? child_continue(child, &search, NULL)
                                     : FINDING_LOST;
    search_end(&search);
    problem_release(problem);
    plan_free(plan);
    return finding;
}

TEST(a_child_holds_no_lock_or_descriptor_of_its_parents)
{
    char path[] = "/tmp/crewplan-lock-XXXXXX";
    const int lock = mkstemp(path);
    const int rival = open(path, O_RDONLY);
    unlink(path);
    assert_int_equal(flock(lock, LOCK_EX), 0);
    assert_int_equal(dup2(lock, HIGH_DESCRIPTOR), HIGH_DESCRIPTOR);
    struct child child;
    assert_int_equal(first_finding(&child), FINDING_REFUTED);
    close(lock);
    close(HIGH_DESCRIPTOR);
    assert_int_equal(flock(rival, LOCK_EX | LOCK_NB), 0);
    child_end(&child);
    close(rival);
}

TEST(a_child_answers_a_parent_whose_standard_streams_are_closed)
{
    const int input = dup(STDIN_FILENO);
    const int errors = dup(STDERR_FILENO);
    close(STDIN_FILENO);
    close(STDERR_FILENO);
    struct child child;
    const enum finding finding = first_finding(&child);
    child_end(&child);
    dup2(input, STDIN_FILENO);
    dup2(errors, STDERR_FILENO);
    close(input);
    close(errors);
    assert_int_equal(finding, FINDING_REFUTED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_child_holds_no_lock_or_descriptor_of_its_parents),
        cmocka_unit_test(a_child_answers_a_parent_whose_standard_streams_are_closed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
