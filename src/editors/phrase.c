#include "editors/phrase.h"

#include "base/memory.h"
#include "base/utf8.h"
#include "plan/field_list.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <wctype.h>

static bool read_factor(const char *typed, size_t length, const struct timebase *base,
                        struct amount *factor, struct error *error)
{
    char *spelled = string_trimmed(typed, length);
    const bool read = *spelled ? amount_parse_length(spelled, base, factor, error)
                               : fail(error, "* and / need a number on each side, as in 40/5");
    free(spelled);
    return read;
}

bool phrase_length(const char *typed, const struct timebase *base, struct amount *amount,
                   struct error *error)
{
    if (!strpbrk(typed, "*/")) {
        return amount_parse_length(typed, base, amount, error);
    }
    /* The plan's own limits are for the result, and not for its factors. */
    const struct timebase loose = {.unit = UNIT_WEEKS, .day_hours = base->day_hours};
    double product = 1;
    *amount = (struct amount){0};
    for (char sign = '*'; sign;) {
        const size_t length = strcspn(typed, "*/");
        struct amount factor = {0};
        if (!read_factor(typed, length, &loose, &factor, error)) {
            return false;
        }
        if (sign == '/' && !factor.value) {
            return fail(error, "a time cannot be divided by 0");
        }
        if (factor.unit && amount->unit) {
            return fail(error, "give the unit once, as in 3*1.5h");
        }
        const double value = (double)factor.value / DECIMAL_ONE;
        product = sign == '*' ? product * value : product / value;
        amount->unit = factor.unit ? factor.unit : amount->unit;
        sign = typed[length];
        typed += length + (sign != '\0');
    }
    if (!(product <= DECIMAL_LIMIT)) {
        return fail(error, "that is over the limit of 1,000,000 for an amount");
    }
    /* Down, since a dated plan rounds up again: 10/3 hours is then 200 minutes, and not 201. */
    amount->value = (int32_t)(product * DECIMAL_ONE + 1e-4);
    amount->value = MAX(amount->value, product > 0);
    return amount_within_limit(*amount, base, error);
}

const char *phrase_find_length(const char *entry)
{
    const char *found = NULL;
    char before = '\0';
    for (const char *at = list_skip_quoted(entry); *at; at++) {
        const bool continues = found && (before == '*' || before == '/');
        if ((at == entry || at[-1] == ' ') && !continues &&
            (isdigit((unsigned char)*at) || strchr(".-", *at))) {
            found = at;
        }
        before = (char)(*at == ' ' ? before : *at);
    }
    return found;
}

const char *phrase_count(const char *typed, decimal *count)
{
    struct error ignored;
    const char *rest = typed;
    const size_t article = string_starts(typed, "a ") ? 2 : string_starts(typed, "an ") ? 3 : 0;
    if (article) {
        *count = DECIMAL_ONE;
        return *string_skip_blanks(typed + article) ? string_skip_blanks(typed + article) : NULL;
    }
    if (!isdigit((unsigned char)*typed) || !decimal_scan(&rest, count, &ignored)) {
        return NULL;
    }
    const char *times = string_skip_blanks(rest);
    rest = string_starts(times, "x ") ? times + 1 : rest;
    return *rest == ' ' && *string_skip_blanks(rest) ? string_skip_blanks(rest) : NULL;
}

bool phrase_whole(const char *typed, int most, int *number, struct error *error)
{
    decimal value = 0;
    if (!decimal_parse(typed, &value, error) || value < DECIMAL_ONE || value % DECIMAL_ONE ||
        value / DECIMAL_ONE > most) {
        return fail(error, "give a whole number from 1 to %d", most);
    }
    *number = (int)(value / DECIMAL_ONE);
    return true;
}

void phrase_add_singular(struct text *out, const char *plural)
{
    /* The first that fits wins. Those that begin with a blank are whole words. */
    static const char *const endings[][2] = {
        {"ss", "ss"},
        {"us", "us"},
        {" gas", " gas"},
        {"sses", "ss"},
        {"shes", "sh"},
        {"ches", "ch"},
        {"xes", "x"},
        {"brickies", "brickie"},
        {"chippies", "chippie"},
        {"sparkies", "sparkie"},
        {"ies", "y"},
        {"men", "man"},
        {"people", "person"},
        {"shelves", "shelf"},
        {"knives", "knife"},
        {"s", ""},
    };
    const char *of = strstr(plural, " of ");
    const size_t length = of ? (size_t)(of - plural) : strlen(plural);
    struct text noun = {0};
    text_add(&noun, " ");
    text_add_bytes(&noun, plural, length);
    for (int i = 0; length > 2 && i < COUNT(endings); i++) {
        const size_t size = strlen(endings[i][0]);
        if (size <= noun.length && string_equal(noun.bytes + noun.length - size, endings[i][0])) {
            noun.length -= size;
            noun.bytes[noun.length] = '\0';
            text_add(&noun, endings[i][1]);
            break;
        }
    }
    const char *rest = text_string(&noun) + 1;
    const int32_t initial = *rest ? utf8_next(&rest) : UTF8_INVALID;
    if (initial == UTF8_INVALID) {
        rest = text_string(&noun) + 1;
    } else {
        utf8_add(out, (int32_t)towupper((wint_t)initial));
    }
    text_addf(out, "%s%s", rest, plural + length);
    text_free(&noun);
}

/* A quote opens a name only at the start of a word, so that 6" stays inches. */
static size_t find_outside_quotes(const char *typed, const char *sought)
{
    const char *at = typed;
    while (*at && strncasecmp(at, sought, strlen(sought)) != 0) {
        at = *at == '"' && (at == typed || strchr(" ,;:+", at[-1])) ? list_skip_quoted(at) : at + 1;
    }
    return (size_t)(at - typed);
}

char *phrase_find(char *typed, const char *sought)
{
    char *found = typed + find_outside_quotes(typed, sought);
    return *found ? found : NULL;
}

char *phrase_cut(char *typed, const char *sought)
{
    char *found = phrase_find(typed, sought);
    if (found) {
        *found = '\0';
    }
    return found ? found + strlen(sought) : NULL;
}

void phrase_add_name(struct text *out, const char *name)
{
    static const char *const words[] = {" or ", " cost", " share", " up to "};
    decimal count = 0;
    bool doubtful = strpbrk(name, ";:+*/\"") || phrase_count(name, &count);
    for (int i = 0; i < COUNT(words); i++) {
        doubtful |= string_contains_folded(name, words[i]);
    }
    (doubtful ? list_add_quoted : list_add_name)(out, name);
}

size_t phrase_last_name(const char *typed)
{
    static const char *const separators[] = {",", ";", ":", "+", " or "};
    const char *name = typed;
    for (int i = 0; i < COUNT(separators); i++) {
        for (size_t at = 0; name[at = find_outside_quotes(name, separators[i])];) {
            name += at + strlen(separators[i]);
        }
    }
    name = string_skip_blanks(name);
    const size_t digits = strspn(name, "0123456789.");
    name = digits && name[digits] == ' ' ? string_skip_blanks(name + digits) : name;
    return (size_t)(name - typed) + (digits && string_starts(name, "x ") ? 2 : 0);
}
