#include "ui/model/recovery.h"

#include "base/clock.h"
#include "io/formats.h"
#include "io/plan/examples.h"
#include "ui/model/state_folder.h"
#include "ui/term/terminal.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

/* Long enough for the edit's schedule to arrive, and for a burst of edits to count as one. */
#define DELAY 0.15

struct question {
    struct plan *plan;
    char *note;
};

static struct text copy_path(const char *note)
{
    struct text path = {0};
    text_addf(&path, "%s.yaml", note);
    return path;
}

/* The note reaches the disk first, since a copy without it would belong to no file. */
static bool write_copy(const struct plan *plan, const char *note, struct error *error)
{
    struct text path = copy_path(note);
    const bool written =
        (file_sync(note) || fail(error, "cannot write in the state folder: %s", strerror(errno))) &&
        plan_save(plan, text_string(&path), error);
    text_free(&path);
    return written;
}

static void work(struct runner *runner, void *asked)
{
    const struct question *question = asked;
    struct error error;
    if (!write_copy(question->plan, question->note, &error)) {
        runner_answer(runner, COPY(&error, 1));
    }
}

static void free_question(void *asked)
{
    struct question *question = asked;
    plan_free(question->plan);
    free(question->note);
    free(question);
}

static void remove_files(const char *note)
{
    struct text path = copy_path(note);
    unlink(text_string(&path));
    unlink(note);
    text_free(&path);
}

/* Closing is not enough: a solver's child shares the lock for a moment after its fork. */
static void unlock(int lock)
{
    flock(lock, LOCK_UN);
    close(lock);
}

/* Waits for a write in hand, so that none can follow. */
static void let_go(struct recovery *recovery, bool keep)
{
    if (recovery->runner) {
        runner_free(recovery->runner);
    }
    if (recovery->note) {
        if (!keep) {
            remove_files(recovery->note);
        }
        unlock(recovery->lock);
        string_replace(&recovery->note, NULL);
    }
    *recovery = (struct recovery){0};
}

/* A large plan takes seconds to write, and keys must not wait. The runner wakes us when it ends. */
static void discard(struct recovery *recovery)
{
    if (!recovery->runner || !runner_is_busy(recovery->runner)) {
        let_go(recovery, false);
        return;
    }
    struct text path = copy_path(recovery->note);
    unlink(text_string(&path));
    text_free(&path);
    recovery->discarding = true;
}

static char *whole_path(const char *path)
{
    return !path || example_is_named(path) ? string_copy(path) : file_whole_path(path);
}

/* The note is the file's stamp on one line, and then its whole path. */
static bool write_note(int descriptor, const struct document *document)
{
    char *path = whole_path(document->path);
    const bool written = dprintf(descriptor, "%llu\n%s", (unsigned long long)document->stamp.value,
                                 path ? path : "") > 0;
    free(path);
    return written;
}

static bool begin(struct recovery *recovery, const struct document *document, struct error *error)
{
    struct text note = {0};
    if (!state_path("unsaved/XXXXXX", &note)) {
        return fail(error, "neither XDG_STATE_HOME nor HOME is set");
    }
    state_make_folders(text_string(&note));
    const int lock = mkstemp(note.bytes);
    if (lock >= 0) {
        fcntl(lock, F_SETFD, FD_CLOEXEC);
        flock(lock, LOCK_EX);
    }
    if (lock >= 0 && write_note(lock, document)) {
        recovery->lock = lock;
        recovery->note = note.bytes;
        return true;
    }
    fail(error, "cannot write in the state folder: %s", strerror(errno));
    if (lock >= 0) {
        unlink(text_string(&note));
        unlock(lock);
    }
    text_free(&note);
    return false;
}

static bool has_unsaved_work(const struct document *document)
{
    return document_is_open(document) && history_is_modified(&document->history);
}

double recovery_tick(struct recovery *recovery, struct document *document, struct error *trouble)
{
    static const struct runner_job job = {work, free_question, free};
    struct error *failure = recovery->runner ? runner_take(recovery->runner) : NULL;
    if (failure) {
        *trouble = *failure;
        free(failure);
    }
    if (recovery->discarding || !has_unsaved_work(document)) {
        discard(recovery);
    }
    if (recovery->discarding || !has_unsaved_work(document)) {
        return -1;
    }
    const double now = clock_seconds();
    const long serial = history_serial(&document->history) + 1;
    recovery->due = serial == recovery->serial ? 0
                    : recovery->due > 0        ? recovery->due
                                               : now + DELAY;
    if (recovery->due > now) {
        return recovery->due - now;
    }
    if (recovery->due > 0 && (recovery->note || begin(recovery, document, trouble))) {
        const struct question question = {plan_fork(document_snapshot(document)),
                                          string_copy(recovery->note)};
        recovery->runner =
            recovery->runner ? recovery->runner : runner_new(&job, terminal_wake_descriptor());
        runner_ask(recovery->runner, COPY(&question, 1));
    }
    recovery->serial = serial;
    recovery->due = 0;
    return -1;
}

void recovery_end(struct recovery *recovery, struct document *document, bool keep)
{
    struct error lost;
    if (recovery->discarding) {
        let_go(recovery, false);
    }
    keep =
        keep && has_unsaved_work(document) && (recovery->note || begin(recovery, document, &lost));
    if (keep) {
        if (recovery->runner) {
            runner_free(recovery->runner);
            recovery->runner = NULL;
        }
        write_copy(document_snapshot(document), recovery->note, &lost);
    }
    let_go(recovery, keep);
}

/* A path from an unknown folder is trusted only if it leads to the very file that was open. */
static bool can_locate(const char *path, struct file_stamp stamp)
{
    return *path == '/' || example_is_named(path) ||
           (stamp.value && file_stamp(path).value == stamp.value);
}

/* False if its planner is still running, or ended before it had written anything. */
static bool claim_copy(struct unsaved_copy *unsaved, const char *note)
{
    struct text copy = copy_path(note);
    struct text contents = {0};
    struct error unreadable;
    struct stat status;
    *unsaved = (struct unsaved_copy){.lock = open(note, O_RDONLY | O_CLOEXEC)};
    const bool abandoned = unsaved->lock >= 0 && flock(unsaved->lock, LOCK_EX | LOCK_NB) == 0;
    const bool whole = abandoned && stat(text_string(&copy), &status) == 0 &&
                       file_read(note, &contents, &unreadable);
    if (whole) {
        char *rest = NULL;
        unsaved->note = string_copy(note);
        unsaved->stamp.value = strtoull(text_string(&contents), &rest, 10);
        const char *path = rest + (*rest == '\n');
        unsaved->path = can_locate(path, unsaved->stamp) ? string_copy(path) : NULL;
        unsaved->written = date_now() - (time(NULL) / 60 - status.st_mtime / 60);
    } else if (unsaved->lock >= 0) {
        unlock(unsaved->lock);
    }
    text_free(&contents);
    text_free(&copy);
    return whole;
}

bool unsaved_copy_is_of(const struct unsaved_copy *unsaved, const char *path)
{
    char *whole = whole_path(path);
    const bool same = whole && unsaved->path &&
                      (string_equal(whole, unsaved->path) || file_is_same(whole, unsaved->path));
    free(whole);
    return same;
}

static int64_t rank_of(const struct unsaved_copy *unsaved, const char *path)
{
    return unsaved->written + (unsaved_copy_is_of(unsaved, path) ? INT32_MAX : 0);
}

bool unsaved_copy_find(struct unsaved_copy *unsaved, const char *path)
{
    struct text folder = {0};
    struct text note = {0};
    DIR *listing = state_path("unsaved", &folder) ? opendir(text_string(&folder)) : NULL;
    struct unsaved_copy best = {.note = NULL, .path = NULL};
    for (const struct dirent *entry = NULL; listing && (entry = readdir(listing));) {
        struct unsaved_copy found;
        text_clear(&note);
        text_addf(&note, "%s/%s", text_string(&folder), entry->d_name);
        if (strchr(entry->d_name, '.') || !claim_copy(&found, text_string(&note))) {
            continue;
        }
        if (!best.note || rank_of(&found, path) > rank_of(&best, path)) {
            unsaved_copy_leave(&best);
            best = found;
        } else {
            unsaved_copy_leave(&found);
        }
    }
    if (listing) {
        closedir(listing);
    }
    text_free(&folder);
    text_free(&note);
    *unsaved = best;
    return best.note != NULL;
}

struct plan *unsaved_copy_read(const struct unsaved_copy *unsaved, struct error *error)
{
    struct text path = copy_path(unsaved->note);
    struct plan *plan = plan_load(text_string(&path), error);
    if (!plan) {
        fail_within(error, "%s: ", text_string(&path));
    }
    text_free(&path);
    return plan;
}

void unsaved_copy_adopt(struct unsaved_copy *unsaved, struct recovery *recovery,
                        struct document *document)
{
    let_go(recovery, false);
    history_mark_unsaved(&document->history);
    document->stamp = document->seen = unsaved->stamp;
    *recovery = (struct recovery){.note = unsaved->note, .lock = unsaved->lock};
    unsaved->note = NULL;
    unsaved_copy_leave(unsaved);
}

void unsaved_copy_discard(struct unsaved_copy *unsaved)
{
    remove_files(unsaved->note);
    unsaved_copy_leave(unsaved);
}

void unsaved_copy_leave(struct unsaved_copy *unsaved)
{
    if (unsaved->note) {
        unlock(unsaved->lock);
    }
    free(unsaved->note);
    free(unsaved->path);
    *unsaved = (struct unsaved_copy){0};
}
