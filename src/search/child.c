#include "search/child.h"

#include "base/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#include <sys/syscall.h>
#endif

#define MEMORY_ALLOWANCE ((rlim_t)2 << 30)
/* No slice takes this long, unless the child is stuck. */
#define SILENCE_LIMIT 60.0
enum { GLANCE_MS = 5 };

static void limit_memory(void)
{
    /* On top of what is mapped already, which under a sanitizer is terabytes. */
    FILE *status = fopen("/proc/self/statm", "re");
    char pages[32] = "";
    if (status && fgets(pages, sizeof pages, status)) {
        const rlim_t most =
            strtoul(pages, NULL, 10) * (rlim_t)sysconf(_SC_PAGESIZE) + MEMORY_ALLOWANCE;
        setrlimit(RLIMIT_AS, &(struct rlimit){most, most});
    }
    if (status) {
        fclose(status);
    }
    /* If the machine runs out all the same, this is the process to lose. */
    const int score = open("/proc/self/oom_score_adj", O_WRONLY | O_CLOEXEC);
    if (score >= 0) {
        (void)!write(score, "1000", 4);
        close(score);
    }
}

static void close_between(int first, int last)
{
#ifdef SYS_close_range
    if (first > last || syscall(SYS_close_range, first, last, 0) == 0) {
        return;
    }
#endif
    const long limit = sysconf(_SC_OPEN_MAX);
    for (long descriptor = first; descriptor <= last && descriptor < limit; descriptor++) {
        close((int)descriptor);
    }
}

/*
 * With no exec, close-on-exec does nothing, and the parent's locks and pipes would stay open for as
 * long as the child lives. Returns the line, which moves if it had a standard stream's number.
 */
static int keep_only(int line)
{
    line = line > STDERR_FILENO ? line : fcntl(line, F_DUPFD, STDERR_FILENO + 1);
    close_between(STDIN_FILENO, line - 1);
    close_between(line + 1, INT_MAX);
    const int nowhere = open("/dev/null", O_RDWR);
    for (int stream = STDIN_FILENO; nowhere >= 0 && stream <= STDERR_FILENO; stream++) {
        dup2(nowhere, stream);
    }
    return line;
}

static void isolate(void)
{
    /* The parent's handlers would write to its terminal. */
    static const int fatal[] = {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGILL, SIGTERM, SIGHUP};
    for (int i = 0; i < COUNT(fatal); i++) {
        signal(fatal[i], SIG_DFL);
    }
    signal(SIGINT, SIG_IGN);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    limit_memory();
}

static void send_all(int line, const void *bytes, size_t size)
{
    for (size_t sent = 0; sent < size;) {
        const ssize_t part = send(line, (const char *)bytes + sent, size - sent, MSG_NOSIGNAL);
        if (part < 0 && errno != EINTR) {
            _exit(0);
        }
        sent += (size_t)MAX(part, 0);
    }
}

static void await_turn(const struct child *self)
{
    char turn = 0;
    ssize_t got = 0;
    while ((got = read(self->line, &turn, 1)) < 0 && errno == EINTR) {
    }
    if (got <= 0) {
        _exit(0);
    }
}

void child_report(const struct child *self, enum finding finding, const struct slot *slots)
{
    send_all(self->line, &finding, sizeof finding);
    if (finding == FINDING_WITNESS) {
        send_all(self->line, slots, (size_t)self->task_count * sizeof *slots);
    }
    await_turn(self);
}

bool child_start(struct child *child, int task_count, child_work *work, const void *context)
{
    int ends[2];
    *child = (struct child){0};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
        return false;
    }
    const pid_t process = fork();
    if (!process) {
        const struct child self = {0, keep_only(ends[1]), task_count};
        isolate();
        await_turn(&self);
        work(&self, context);
        child_report(&self, FINDING_LOST, NULL);
        _exit(0);
    }
    close(ends[1]);
    if (process < 0) {
        close(ends[0]);
        return false;
    }
    *child = (struct child){process, ends[0], task_count};
    return true;
}

static bool receive(const struct child *child, struct search *search, void *bytes, size_t size)
{
    const double limit = clock_seconds() + SILENCE_LIMIT;
    for (size_t got = 0; got < size;) {
        struct pollfd watched = {child->line, POLLIN, 0};
        if (poll(&watched, 1, GLANCE_MS) > 0) {
            const ssize_t part = read(child->line, (char *)bytes + got, size - got);
            if (part <= 0) {
                return false;
            }
            got += (size_t)part;
        } else if (search_is_out_of_time(search) || search->settled || clock_seconds() > limit) {
            return false;
        }
    }
    return true;
}

enum finding child_continue(struct child *child, struct search *search, struct slot *slots)
{
    enum finding finding = FINDING_LOST;
    const bool heard = send(child->line, "", 1, MSG_NOSIGNAL) == 1 &&
                       receive(child, search, &finding, sizeof finding) &&
                       (finding != FINDING_WITNESS ||
                        receive(child, search, slots, (size_t)child->task_count * sizeof *slots));
    return heard ? finding : FINDING_LOST;
}

void child_end(struct child *child)
{
    if (child->process) {
        kill(child->process, SIGKILL);
        while (waitpid(child->process, NULL, 0) < 0 && errno == EINTR) {
        }
        close(child->line);
        child->process = 0;
    }
}
