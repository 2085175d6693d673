#include "ui/term/terminal.h"

#include "base/memory.h"
#include "ui/term/draw.h"
#include "ui/term/keyboard.h"

#include <curses.h>
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/inotify.h>
#endif

enum { ESCAPE_WAIT_MS = 25 };

static const int faults[] = {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGILL};

static struct {
    SCREEN *screen;
    FILE *input;
    int input_descriptor, wake[2], file_events;
    struct termios modes;
    struct text leaving; /* what a crash must write to give the screen back */
    struct sigaction fault_handlers[COUNT(faults)];
    struct keyboard keyboard;
} terminal = {.file_events = -1};

static volatile sig_atomic_t ending_signal, resized, stop_asked;

static void note_signal(int number)
{
    const int saved = errno;
    if (number == SIGWINCH) {
        resized = 1;
    } else if (number == SIGTSTP) {
        stop_asked = 1;
    } else {
        ending_signal = number;
    }
    (void)!write(terminal.wake[1], "", 1);
    errno = saved;
}

static void leave_after_fault(int number)
{
    (void)!write(STDOUT_FILENO, terminal.leaving.bytes, terminal.leaving.length);
    tcsetattr(terminal.input_descriptor, TCSANOW, &terminal.modes);
    for (int i = 0; i < COUNT(faults); i++) {
        sigaction(faults[i], &terminal.fault_handlers[i], NULL);
    }
    raise(number);
}

static void handle(int number, void (*handler)(int), struct sigaction *before)
{
    const struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigaction(number, &action, before);
}

static void catch_signals(void)
{
    static const int noted[] = {SIGWINCH, SIGTSTP, SIGTERM, SIGHUP, SIGINT, SIGQUIT};
    for (int i = 0; i < COUNT(noted); i++) {
        handle(noted[i], note_signal, NULL);
    }
}

static void catch_faults(void)
{
    static const char *const capabilities[] = {"sgr0", "cnorm", "rmkx", "rmcup"};
    text_add(&terminal.leaving, "\033[?2004l\033[?1006;1000l");
    for (int i = 0; i < COUNT(capabilities); i++) {
        const char *sequence = tigetstr(capabilities[i]);
        text_add(&terminal.leaving, sequence ? sequence : "");
    }
    for (int i = 0; i < COUNT(faults); i++) {
        handle(faults[i], leave_after_fault, &terminal.fault_handlers[i]);
    }
}

static void bracket_pastes(bool on)
{
    fputs(on ? "\033[?2004h" : "\033[?2004l", stdout);
    fflush(stdout);
}

static bool open_wake_pipe(void)
{
    if (pipe(terminal.wake) != 0) {
        return false;
    }
    for (int i = 0; i < 2; i++) {
        fcntl(terminal.wake[i], F_SETFL, O_NONBLOCK);
        fcntl(terminal.wake[i], F_SETFD, FD_CLOEXEC);
    }
    return true;
}

bool terminal_open(bool mouse, struct error *error)
{
    /* The plan itself may have come through standard input. */
    terminal.input = isatty(STDIN_FILENO) ? stdin : fopen("/dev/tty", "re");
    if (!terminal.input || !open_wake_pipe()) {
        return fail(error, "cannot use the terminal: %s", strerror(errno));
    }
    terminal.input_descriptor = fileno(terminal.input);
    tcgetattr(terminal.input_descriptor, &terminal.modes);
    /* Exported, these two would freeze the size. */
    unsetenv("LINES");
    unsetenv("COLUMNS");
    catch_signals();
    terminal.screen = newterm(NULL, stdout, terminal.input);
    if (!terminal.screen || !tigetstr("cup")) {
        if (terminal.screen) {
            endwin();
        }
        return fail(error,
                    "the planner cannot draw on a terminal of type '%.40s'; try "
                    "TERM=xterm-256color, or 'crewplan solve PLAN'",
                    getenv("TERM") ? getenv("TERM") : "");
    }
    catch_faults();
    raw();
    noecho();
    /* Otherwise the CR and the LF of one pasted line end would both arrive as LF. */
    nonl();
    /* Terminfo spells the keys as they are sent in this mode. */
    keypad(stdscr, true);
    /* Otherwise a frame is abandoned half drawn whenever a key is waiting. */
    typeahead(-1);
    terminal.keyboard = (struct keyboard){
        .descriptor = terminal.input_descriptor,
        .escape_wait_ms = getenv("ESCDELAY") ? get_escdelay() : ESCAPE_WAIT_MS,
        .has_mouse = mouse && mousemask(ALL_MOUSE_EVENTS, NULL),
    };
    draw_prepare();
    bracket_pastes(true);
    return true;
}

void terminal_close(void)
{
    bracket_pastes(false);
    endwin();
    delscreen(terminal.screen);
    for (int i = 0; i < COUNT(faults); i++) {
        sigaction(faults[i], &terminal.fault_handlers[i], NULL);
    }
    text_free(&terminal.leaving);
    keyboard_free(&terminal.keyboard);
}

void terminal_suspend(void)
{
    bracket_pastes(false);
    endwin();
    handle(SIGTSTP, SIG_DFL, NULL);
    kill(0, SIGTSTP);
    handle(SIGTSTP, note_signal, NULL);
    refresh();
    bracket_pastes(true);
    resized = 1;
}

void terminal_repaint(void)
{
    clearok(curscr, true);
}

/* OSC 52, which takes Base64. */
void terminal_copy(const struct text *text)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    fputs("\033]52;c;", stdout);
    for (size_t at = 0; at < text->length; at += 3) {
        const size_t count = MIN(text->length - at, 3);
        unsigned group = 0;
        for (size_t i = 0; i < 3; i++) {
            group = group << 8 | (i < count ? (unsigned char)text->bytes[at + i] : 0U);
        }
        for (size_t i = 0; i < 4; i++) {
            putchar(i <= count ? digits[group >> (18 - 6 * i) & 63] : '=');
        }
    }
    fputs("\a", stdout);
    fflush(stdout);
}

int terminal_wake_descriptor(void)
{
    return terminal.wake[1];
}

int terminal_ending_signal(void)
{
    return ending_signal;
}

void terminal_watch_file(const char *path)
{
    if (terminal.file_events >= 0) {
        close(terminal.file_events);
    }
    terminal.file_events = -1;
#ifdef __linux__
    /* Editors replace a file instead of writing to it, so it is the folder that is watched. */
    char *folder = path ? realpath(path, NULL) : NULL;
    if (folder) {
        strrchr(folder, '/')[1] = '\0';
        terminal.file_events = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
        inotify_add_watch(terminal.file_events, folder, IN_CLOSE_WRITE | IN_MOVED_TO | IN_DELETE);
    }
    free(folder);
#else
    (void)path;
#endif
}

void terminal_wait(double seconds)
{
    struct pollfd watched[] = {{terminal.input_descriptor, POLLIN, 0},
                               {terminal.wake[0], POLLIN, 0},
                               {terminal.file_events, POLLIN, 0}};
    char drained[4096];
    poll(watched, COUNT(watched), seconds < 0 ? -1 : (int)ceil(1000 * seconds));
    if (watched[0].revents & (POLLHUP | POLLERR | POLLNVAL)) {
        ending_signal = SIGHUP;
    }
    for (int i = 1; i < COUNT(watched); i++) {
        while (watched[i].revents && read(watched[i].fd, drained, sizeof drained) > 0) {
        }
    }
    if (stop_asked) {
        stop_asked = 0;
        terminal_suspend();
    }
}

static void follow_size(void)
{
    struct winsize size;
    resized = 0;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row && size.ws_col) {
        resize_term(size.ws_row, size.ws_col);
        terminal_repaint();
    }
}

bool terminal_read(struct event *event)
{
    if (resized) {
        follow_size();
    }
    return keyboard_read(&terminal.keyboard, event);
}
