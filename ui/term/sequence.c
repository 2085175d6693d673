#include "ui/term/sequence.h"

#include "base/memory.h"

#include <curses.h>
#include <string.h>

enum { PARAMETERS = 3, LARGEST_PARAMETER = 1 << 20 };
/* xterm's modifier parameter is one more than a sum of these. */
enum { SHIFT = 1, ALT = 2, CTRL = 4, LOCKS = 64 | 128 };

struct control {
    int parameters[PARAMETERS]; /* 0 where one is left out */
    const char *final;          /* all that follows them */
};

static struct control parse(const char *at)
{
    struct control control = {0};
    for (int i = 0; i < PARAMETERS && (!i || *at == ';'); i++) {
        for (at += i > 0; *at >= '0' && *at <= '9'; at++) {
            control.parameters[i] = MIN(10 * control.parameters[i] + *at - '0', LARGEST_PARAMETER);
        }
    }
    control.final = at;
    return control;
}

static int modified(int key, int modifiers)
{
    const bool arrow = key >= PRESS_UP && key <= PRESS_RIGHT;
    const bool moves = arrow || (key >= PRESS_PAGE_UP && key <= PRESS_END);
    if (arrow && modifiers == SHIFT) {
        return key - PRESS_UP + PRESS_SHIFT_UP;
    }
    /* A key that only moves is harmless under any modifier; Delete is not. */
    return moves || !modifiers ? key : 0;
}

static int lettered_key(char letter)
{
    static const int keys[] = {
        ['A'] = PRESS_UP,  ['B'] = PRESS_DOWN, ['C'] = PRESS_RIGHT,   ['D'] = PRESS_LEFT,
        ['F'] = PRESS_END, ['H'] = PRESS_HOME, ['Z'] = PRESS_BACK_TAB};
    return (unsigned char)letter < COUNT(keys) ? keys[(unsigned char)letter] : 0;
}

static int numbered_key(int number)
{
    static const int keys[] = {
        [1] = PRESS_HOME,      [3] = PRESS_DELETE, [4] = PRESS_END, [5] = PRESS_PAGE_UP,
        [6] = PRESS_PAGE_DOWN, [7] = PRESS_HOME,   [8] = PRESS_END, [11] = PRESS_F1};
    return number < COUNT(keys) ? keys[number] : 0;
}

/* In application mode, the keypad sends SS3 and its character plus 64. */
static int keypad_key(char letter)
{
    return letter == 'M'                    ? PRESS_ENTER
           : letter == 'P'                  ? PRESS_F1
           : letter >= 'j' && letter <= 'y' ? letter - 64
                                            : 0;
}

static int common_key(const char *sequence)
{
    const bool ss3 = *sequence == 'O';
    if (string_equal(sequence, "[[A")) {
        return PRESS_F1;
    }
    if (!ss3 && *sequence != '[') {
        return 0;
    }
    const struct control control = parse(sequence + 1);
    if (strlen(control.final) != 1 || control.parameters[2]) {
        return 0;
    }
    const char final = *control.final;
    const int number = control.parameters[0];
    const int modifiers = (MAX(control.parameters[1], 1) - 1) & ~LOCKS;
    /* Before a letter, older terminals give the modifier alone. */
    const int leading = control.parameters[1] || number < 2 ? modifiers : number - 1;
    if (lettered_key(final)) {
        return modified(lettered_key(final), leading);
    }
    /* rxvt spells modifiers with the case of the letter, or in place of the tilde. */
    if (final >= 'a' && final <= 'd' && control.final == sequence + 1) {
        return modified(lettered_key((char)(final - 'a' + 'A')), ss3 ? CTRL : SHIFT);
    }
    if (ss3) {
        return modified(keypad_key(final), leading);
    }
    if (strchr("~$^@", final)) {
        return modified(numbered_key(number), final == '~' ? modifiers : CTRL);
    }
    /* The one spelling of Esc that cannot be the start of something else. */
    return final == 'u' && number == PRESS_ESCAPE ? modified(PRESS_ESCAPE, modifiers) : 0;
}

static int terminfo_key(const char *sequence)
{
    static const struct {
        const char *capability;
        int key;
    } keys[] = {
        {"kcuu1", PRESS_UP},        {"kcud1", PRESS_DOWN},       {"kcub1", PRESS_LEFT},
        {"kcuf1", PRESS_RIGHT},     {"kri", PRESS_SHIFT_UP},     {"kind", PRESS_SHIFT_DOWN},
        {"kLFT", PRESS_SHIFT_LEFT}, {"kRIT", PRESS_SHIFT_RIGHT}, {"kpp", PRESS_PAGE_UP},
        {"knp", PRESS_PAGE_DOWN},   {"khome", PRESS_HOME},       {"kend", PRESS_END},
        {"kdch1", PRESS_DELETE},    {"kcbt", PRESS_BACK_TAB},    {"kf1", PRESS_F1},
        {"kent", PRESS_ENTER},
    };
    for (int i = 0; i < COUNT(keys); i++) {
        const char *spelling = tigetstr(keys[i].capability);
        if (spelling && *spelling == PRESS_ESCAPE && string_equal(spelling + 1, sequence)) {
            return keys[i].key;
        }
    }
    return 0;
}

int sequence_key(const char *sequence)
{
    /* Alt, as a second Esc in front. */
    const bool alt = *sequence == PRESS_ESCAPE;
    const int key = common_key(sequence + alt);
    return modified(key ? key : terminfo_key(sequence + alt), alt ? ALT : 0);
}

bool sequence_mouse(const char *sequence, struct event *event)
{
    enum { LEFT_BUTTON = 0, WHEEL_UP = 64, WHEEL_DOWN = 65, HELD_KEYS = 4 | 8 | 16, X10_BIAS = 32 };
    struct control report = {.final = ""};
    if (string_starts(sequence, "[<")) {
        report = parse(sequence + strlen("[<"));
    } else if (string_starts(sequence, "[M") && strlen(sequence) == strlen("[M") + PARAMETERS) {
        report.final = "M";
        for (int i = 0; i < PARAMETERS; i++) {
            report.parameters[i] = (unsigned char)sequence[strlen("[M") + (size_t)i] - X10_BIAS;
        }
    }
    const int button = report.parameters[0] & ~HELD_KEYS;
    const int turn = (button == WHEEL_DOWN) - (button == WHEEL_UP);
    *event = (struct event){.kind = turn ? EVENT_WHEEL : EVENT_CLICK,
                            .x = report.parameters[1] - 1,
                            .y = report.parameters[2] - 1,
                            .turn = turn};
    return string_equal(report.final, "M") && (turn || button == LEFT_BUTTON);
}
