#include "io/text/wording.h"

#include "base/memory.h"
#include "io/text/spelling.h"

#include <ctype.h>
#include <string.h>

enum { WORD_LIMIT = 12, LONGEST_PHRASE = 3, SHORTEST_STEM = 4 };

struct reading {
    struct wording wording;
    struct wording firm; /* the same, were the weak words not known */
    bool names_some;     /* a word rules out that it means everyone */
};

static const struct term *find_firm(const char *word, size_t length)
{
    const struct term *term = vocabulary_find(label_copy(word, length).text);
    return term && !(term->marks & TERM_WEAK) ? term : NULL;
}

/* Perhaps in the plural. */
static const struct term *find_term(const char *word)
{
    const size_t length = strlen(word);
    const struct term *term = vocabulary_find(word);
    if (!term && length > SHORTEST_STEM && word[length - 1] == 's') {
        term = find_firm(word, length - 1);
        term = term || word[length - 2] != 'e' || length <= SHORTEST_STEM + 1
                   ? term
                   : find_firm(word, length - 2);
    }
    return term;
}

static void add_term(struct wording *wording, const char *word, const struct term *term)
{
    const size_t length = strlen(word);
    enum word_sort sort =
        term                            ? term->sort
        : isdigit((unsigned char)*word) ? WORD_NUMBER
        : date_month_named(word, length) > 0 || date_weekday_named(word, length) >= 0
            ? WORD_CALENDAR
            : WORD_OTHER;
    /* "Min" before a time is the least, and after one its unit. */
    sort = string_equal(word, "min") && wording->sorts & WORD_TIME ? WORD_TIME : sort;
    if (sort & (WORD_TIME | WORD_PERIOD) && !wording->unit) {
        wording->unit = spelling_unit(word);
    }
    wording->months |= term && term->marks & TERM_MONTHS;
    wording->effort |= term && term->marks & TERM_EFFORT;
    wording->sorts |= sort;
    wording->count++;
}

static void take_term(struct reading *reading, const char *word, const struct term *term)
{
    const bool all = term && term->marks & TERM_EVERYONE;
    const bool joins =
        term && term->sort == WORD_FILLER && (strlen(word) <= 3 || string_starts(word, "pro"));
    add_term(&reading->wording, word, term);
    add_term(&reading->firm, word, term && term->marks & TERM_WEAK ? NULL : term);
    reading->names_some |= !all && !joins;
    reading->wording.everyone = all && !reading->names_some;
}

static bool is_written_without_blanks(const char *word)
{
    enum { FIRST_LEAD_OF_CJK = 0xE3 };
    while (*word && (unsigned char)*word < FIRST_LEAD_OF_CJK) {
        word++;
    }
    return *word != '\0';
}

/* The longest known word first, for as long as there is one. */
static void take_run(struct reading *reading, const char *run)
{
    while (*run) {
        size_t length = strlen(run);
        while (length && !find_firm(run, length)) {
            length--;
        }
        if (!length) {
            take_term(reading, run, NULL);
            return;
        }
        take_term(reading, label_copy(run, length).text, find_firm(run, length));
        run += length;
    }
}

/* "Enddatum", "Anfangstermin", "taskowner". */
static bool take_compound(struct reading *reading, const char *word)
{
    for (size_t cut = SHORTEST_STEM - 1; cut + SHORTEST_STEM <= strlen(word); cut++) {
        const struct term *second = find_term(word + cut);
        const struct label head = label_copy(word, cut);
        const struct term *first = second ? find_term(head.text) : NULL;
        if (first && !((first->marks | second->marks) & TERM_WEAK)) {
            take_term(reading, head.text, first);
            take_term(reading, word + cut, second);
            return true;
        }
    }
    return false;
}

/* Gives how many of the words it took. */
static int take_words(struct reading *reading, const struct label *words, int count)
{
    for (int taken = MIN(count, LONGEST_PHRASE); taken > 1; taken--) {
        const struct label phrase =
            label_of("%s%s%s", words[0].text, words[1].text, taken > 2 ? words[2].text : "");
        const struct term *term = find_firm(phrase.text, strlen(phrase.text));
        /* "Fin E" is not the Italian for an end. */
        if (term && (strlen(words[taken - 1].text) > 1 || term->sort == WORD_OWNER)) {
            take_term(reading, phrase.text, term);
            return taken;
        }
    }
    const struct term *term = find_term(words->text);
    /* The last word of "Crew A" joins nothing. */
    if (term && term->sort == WORD_FILLER && term->marks & TERM_WEAK && count == 1) {
        take_term(reading, words->text, NULL);
    } else if (!term && is_written_without_blanks(words->text)) {
        take_run(reading, words->text);
    } else if (term || !take_compound(reading, words->text)) {
        take_term(reading, words->text, term);
    }
    return 1;
}

static bool is_letter_or_digit(char character)
{
    return isalnum((unsigned char)character) || (unsigned char)character >= 0x80;
}

/* A word also ends where a capital follows a small letter, and between letters and digits. */
static size_t word_length(const char *at)
{
    size_t length = 1;
    while (is_letter_or_digit(at[length]) &&
           !isdigit((unsigned char)at[length]) == !isdigit((unsigned char)*at) &&
           !(islower((unsigned char)at[length - 1]) && isupper((unsigned char)at[length]))) {
        length++;
    }
    return length;
}

struct wording wording_read(const char *phrase)
{
    struct label words[WORD_LIMIT];
    int count = 0;
    unsigned signs = 0;
    for (const char *at = phrase; *at && count < WORD_LIMIT;) {
        if (!is_letter_or_digit(*at)) {
            signs |= *at == '%' ? WORD_PERCENT : *at == '#' ? WORD_SIZE : 0;
            at++;
            continue;
        }
        const size_t length = word_length(at);
        words[count] = spelling_word(label_copy(at, MIN(length, 60)).text);
        at += length;
        /* The ending of "Predecessor(s)". */
        count += *words[count].text && !(count && spelling_among(words[count].text, "s es"));
    }
    struct reading reading = {0};
    for (int i = 0; i < count;) {
        i += take_words(&reading, words + i, count - i);
    }
    const bool borne_out =
        reading.firm.sorts & ~(unsigned)(WORD_OTHER | WORD_NUMBER | WORD_CALENDAR | WORD_TRADE) ||
        wording_is(reading.wording, WORD_PERIOD | WORD_NUMBER, 0);
    struct wording wording = borne_out ? reading.wording : reading.firm;
    wording.everyone = reading.wording.everyone;
    wording.effort |= count == 1 && string_equal(words->text, "work");
    wording.sorts |= signs;
    return wording;
}

bool wording_is_and(const char *word)
{
    const struct term *term = vocabulary_find(spelling_word(word).text);
    return term && term->marks & TERM_AND;
}

bool wording_is(struct wording wording, unsigned needed, unsigned allowed)
{
    return (wording.sorts & needed) == needed && !(wording.sorts & ~(needed | allowed));
}

bool wording_is_quantity(struct wording wording)
{
    const unsigned measures = WORD_TIME | WORD_PERIOD | WORD_START | WORD_FINISH | WORD_ACTUAL |
                              WORD_DONE | WORD_PERCENT | WORD_LINK | WORD_TASK | WORD_PHASE |
                              WORD_ID | WORD_OUTLINE | WORD_SIZE | WORD_QUANTITY | WORD_DUE |
                              WORD_SUCCESSOR | WORD_RECORD;
    if (wording.sorts & WORD_TRADE) {
        return wording.sorts & (WORD_SIZE | WORD_ID | WORD_PERCENT);
    }
    return wording.sorts & measures ||
           (wording.count > 1 && wording_is(wording, 0, WORD_FILLER | WORD_LEAST | WORD_MOST)) ||
           wording_is(wording, WORD_PEOPLE, WORD_FILLER) || wording_is(wording, WORD_FILLER, 0);
}
