#include "ui/term/keyboard.h"

#include "base/clock.h"
#include "base/memory.h"
#include "base/utf8.h"
#include "ui/term/sequence.h"

#include <assert.h>
#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

enum { NO_BYTE = -1, ESC = 27, EIGHT_BIT_SS3 = 0x8F, EIGHT_BIT_CSI = 0x9B };
enum { BYTE_WAIT_MS = 300, PARTED_WITHIN_MS = 1000 };
/* What is left of a paste that is given up on would run as commands, hence its long wait. */
enum { PASTE_WAIT_MS = 3000, PASTE_LIMIT = 16 << 20 };

/* What follows an Esc. One too long for the room is cut short, and so means nothing. */
struct sequence {
    char bytes[32];
    size_t length;
};

/* One at a time, so that what is typed after quitting is left for the shell. */
static int next_byte(struct keyboard *keyboard, int milliseconds)
{
    if (keyboard->unread_count) {
        return keyboard->unread[--keyboard->unread_count];
    }
    struct pollfd watched = {keyboard->descriptor, POLLIN, 0};
    while (poll(&watched, 1, milliseconds) < 0 && errno == EINTR) {
    }
    unsigned char byte = 0;
    return watched.revents & POLLIN && read(keyboard->descriptor, &byte, 1) == 1 ? byte : NO_BYTE;
}

static void put_back(struct keyboard *keyboard, int byte)
{
    if (byte != NO_BYTE) {
        assert(keyboard->unread_count < COUNT(keyboard->unread));
        keyboard->unread[keyboard->unread_count++] = (unsigned char)byte;
    }
}

static int peek(struct keyboard *keyboard, int milliseconds)
{
    const int byte = next_byte(keyboard, milliseconds);
    put_back(keyboard, byte);
    return byte;
}

/* Gives 0 for bad UTF-8, and leaves the key that follows it to be read. */
static int read_character(struct keyboard *keyboard, int first)
{
    char bytes[5] = {(char)first};
    const int length = 1 + (first >= 0xC2) + (first >= 0xE0) + (first >= 0xF0);
    for (int i = 1; i < length; i++) {
        const int byte = next_byte(keyboard, BYTE_WAIT_MS);
        if (byte < 0x80 || byte > 0xBF) {
            put_back(keyboard, byte);
            return 0;
        }
        bytes[i] = (char)byte;
    }
    const char *cursor = bytes;
    const int character = utf8_next(&cursor);
    return character == '\r'           ? PRESS_ENTER
           : character == CONTROL('H') ? PRESS_BACKSPACE
                                       : MAX(character, 0);
}

static void keep(struct sequence *sequence, int byte)
{
    if (byte != NO_BYTE && sequence->length + 1 < sizeof sequence->bytes) {
        sequence->bytes[sequence->length++] = (char)byte;
    }
}

/* CSI or SS3: parameters up to a final byte, as in ECMA-48, but for three terminals' own ways. */
static void read_control(struct keyboard *keyboard, int introducer, struct sequence *sequence)
{
    enum { X10_REPORT_BYTES = 3 };
    keep(sequence, introducer);
    bool only_digits = true;
    for (bool first = true;; first = false) {
        const int byte = next_byte(keyboard, BYTE_WAIT_MS);
        if (byte < ' ' || byte > '~') {
            put_back(keyboard, byte);
            return;
        }
        keep(sequence, byte);
        const bool opens_csi = first && introducer == '[';
        const bool linux_function_key = opens_csi && byte == '[';
        const bool rxvt_shift = only_digits && byte == '$';
        for (int i = 0; opens_csi && byte == 'M' && i < X10_REPORT_BYTES; i++) {
            keep(sequence, next_byte(keyboard, BYTE_WAIT_MS));
        }
        if ((byte >= '@' && !linux_function_key) || rxvt_shift) {
            return;
        }
        only_digits &= byte >= '0' && byte <= '9';
    }
}

/* OSC, DCS, APC, PM or SOS. The Esc of its terminator is left to be read as a sequence. */
static void skip_string(struct keyboard *keyboard)
{
    /* With nothing behind it, the introducer was a key pressed with Alt. */
    int byte = next_byte(keyboard, keyboard->escape_wait_ms);
    while (byte != NO_BYTE && byte != '\a' && byte != ESC) {
        byte = next_byte(keyboard, BYTE_WAIT_MS);
    }
    put_back(keyboard, byte == ESC ? ESC : NO_BYTE);
}

static bool is_control_introducer(int byte)
{
    return byte == '[' || byte == 'O';
}

/* Reads what belongs to the Esc just read. Empty if it stood alone. */
static struct sequence read_sequence(struct keyboard *keyboard)
{
    struct sequence sequence = {0};
    int byte = next_byte(keyboard, keyboard->escape_wait_ms);
    if (byte == ESC) {
        if (!is_control_introducer(peek(keyboard, keyboard->escape_wait_ms))) {
            put_back(keyboard, ESC);
            return sequence;
        }
        keep(&sequence, ESC);
        byte = next_byte(keyboard, 0);
    }
    if (is_control_introducer(byte)) {
        read_control(keyboard, byte, &sequence);
    } else if (byte != NO_BYTE) {
        keep(&sequence, byte);
        if (byte && strchr("]P_^X", byte)) {
            skip_string(keyboard);
        } else {
            read_character(keyboard, byte);
        }
    }
    return sequence;
}

/* Pastes and mouse reports have no Alt form, so an Esc in front of one is no part of it. */
static const char *without_alt(const struct sequence *sequence)
{
    return sequence->bytes + (*sequence->bytes == ESC);
}

static const char *read_paste(struct keyboard *keyboard)
{
    text_clear(&keyboard->pasted);
    for (int byte = 0, previous = 0; (byte = next_byte(keyboard, PASTE_WAIT_MS)) != NO_BYTE;
         previous = byte) {
        if (byte == ESC) {
            const struct sequence sequence = read_sequence(keyboard);
            if (string_equal(without_alt(&sequence), "[201~")) {
                break;
            }
            continue;
        }
        const int key = byte == '\n' && previous == '\r' ? 0 : read_character(keyboard, byte);
        if ((key_is_text(key) || key == '\n' || key == '\t') &&
            keyboard->pasted.length < PASTE_LIMIT) {
            utf8_add(&keyboard->pasted, key);
        }
    }
    return text_string(&keyboard->pasted);
}

static bool interpret(struct keyboard *keyboard, const struct sequence *sequence,
                      struct event *event)
{
    if (string_equal(without_alt(sequence), "[200~")) {
        *event = (struct event){.kind = EVENT_PASTE, .pasted = read_paste(keyboard)};
        return true;
    }
    if (keyboard->has_mouse && sequence_mouse(without_alt(sequence), event)) {
        return true;
    }
    *event = (struct event){.kind = EVENT_KEY, .key = sequence_key(sequence->bytes)};
    return event->key != 0;
}

static bool read_event(struct keyboard *keyboard, int first, struct event *event)
{
    /* A slow line can part a sequence from its Esc. Nobody types the rest of one all at once. */
    const bool parted = is_control_introducer(first) &&
                        1000 * (clock_seconds() - keyboard->lone_escape_at) < PARTED_WITHIN_MS &&
                        peek(keyboard, 0) != NO_BYTE;
    struct sequence sequence = {0};
    keyboard->lone_escape_at = 0;
    if (first == ESC) {
        sequence = read_sequence(keyboard);
    } else if (parted) {
        read_control(keyboard, first, &sequence);
    } else if (first == EIGHT_BIT_CSI || first == EIGHT_BIT_SS3) {
        read_control(keyboard, first == EIGHT_BIT_CSI ? '[' : 'O', &sequence);
    }
    if (sequence.length) {
        return interpret(keyboard, &sequence, event);
    }
    if (first == ESC) {
        keyboard->lone_escape_at = clock_seconds();
    }
    *event = (struct event){.kind = EVENT_KEY, .key = read_character(keyboard, first)};
    return event->key != 0;
}

bool keyboard_read(struct keyboard *keyboard, struct event *event)
{
    for (int byte = 0; (byte = next_byte(keyboard, 0)) != NO_BYTE;) {
        if (read_event(keyboard, byte, event)) {
            return true;
        }
    }
    return false;
}

void keyboard_free(struct keyboard *keyboard)
{
    text_free(&keyboard->pasted);
}
