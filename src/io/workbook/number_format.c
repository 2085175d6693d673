/* Number formats and serial dates, as Office Open XML (ECMA-376) has them. */
#include "io/workbook/number_format.h"

#include "base/memory.h"
#include "io/text/spelling.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    SERIAL_OF_1970 = 25569,
    SERIAL_OF_1970_FROM_1904 = 24107,
    LAST_SERIAL = 2958465, /* 31 December 9999 */
    /* The difference of two dates inherits their format, and shows as a day soon after 1900. */
    LONGEST_DIFFERENCE = 3660,
    MOST_DIGITS = 9,
};

struct tokens {
    bool day, month, time, percent, point;
    int digits, decimals;
    struct text literal; /* after the digits */
};

/* [h] is a time. Colours, conditions and locales are in brackets too. */
static const char *take_bracket(const char *code, struct tokens *tokens)
{
    const size_t length = strcspn(code, "]");
    tokens->time |= length > 1 && strspn(code + 1, "hHmMsS") == length - 1;
    return code + length + (code[length] != '\0');
}

static const char *take_token(const char *code, struct tokens *tokens)
{
    const char letter = (char)tolower((unsigned char)*code);
    if (letter == '[') {
        return take_bracket(code, tokens);
    }
    if (letter == '"') {
        const size_t length = strcspn(code + 1, "\"");
        text_add_bytes(&tokens->literal, code + 1, length);
        return code + 1 + length + (code[1 + length] != '\0');
    }
    if (strchr("\\_*", letter) && code[1]) {
        text_add_bytes(&tokens->literal, code + 1, letter == '\\');
        return code + 2;
    }
    if (letter == 'g' && string_starts_folded(code, "general")) {
        return code + strlen("general");
    }
    if (strchr("0#?", letter)) {
        *(tokens->point ? &tokens->decimals : &tokens->digits) += letter == '0';
        text_clear(&tokens->literal);
    }
    text_add_bytes(&tokens->literal, code, letter == '/' || (unsigned char)letter > 0x7F);
    tokens->point |= letter == '.';
    tokens->percent |= letter == '%';
    tokens->day |= letter == 'd' || letter == 'y' || string_starts(code, "aaa");
    tokens->month |= letter == 'm';
    tokens->time |= letter == 'h' || letter == 's';
    return code + 1;
}

struct number_format number_format_read(const char *code)
{
    struct tokens tokens = {0};
    /* The sections after the first are for negative numbers, zero and text. */
    while (*code && *code != ';') {
        code = take_token(code, &tokens);
    }
    struct number_format format = {0};
    if (tokens.time) {
        format.kind = tokens.day ? NUMBER_DATE_TIME : NUMBER_TIME;
    } else if (tokens.day || tokens.month) {
        format.kind = NUMBER_DATE;
    } else if (tokens.percent) {
        format.kind = NUMBER_PERCENT;
    } else {
        format.digits = MIN(tokens.digits, MOST_DIGITS);
        format.decimals = MIN(tokens.decimals, MOST_DIGITS);
        const char *literal = text_string(&tokens.literal);
        struct label word = spelling_word(label_copy(literal, strcspn(literal, "(")).text);
        /* "£/h" is a rate, and "m" is as often metres. */
        if (!strchr(literal, '/') && strlen(word.text) < sizeof format.unit &&
            !string_equal(word.text, "m") &&
            (spelling_unit(word.text) || spelling_is_length(label_of("1 %s", word.text).text))) {
            memcpy(format.unit, word.text, strlen(word.text));
        }
    }
    text_free(&tokens.literal);
    return format;
}

struct number_format number_format_built_in(int id)
{
    /* Those from 27 to 36 and from 50 are East Asian and Thai. */
    static const struct {
        int first, last;
        struct number_format format;
    } ranges[] = {
        {2, 2, {.decimals = 2}},
        {9, 10, {.kind = NUMBER_PERCENT}},
        {14, 17, {.kind = NUMBER_DATE}},
        {18, 21, {.kind = NUMBER_TIME}},
        {22, 22, {.kind = NUMBER_DATE_TIME}},
        {27, 31, {.kind = NUMBER_DATE}},
        {32, 35, {.kind = NUMBER_TIME}},
        {36, 36, {.kind = NUMBER_DATE}},
        {45, 47, {.kind = NUMBER_TIME}},
        {50, 58, {.kind = NUMBER_DATE}},
        {67, 68, {.kind = NUMBER_PERCENT}},
        {71, 74, {.kind = NUMBER_DATE}},
        {75, 76, {.kind = NUMBER_TIME}},
        {77, 77, {.kind = NUMBER_DATE_TIME}},
        {78, 80, {.kind = NUMBER_TIME}},
        {81, 81, {.kind = NUMBER_DATE}},
    };
    for (int i = 0; i < COUNT(ranges); i++) {
        if (id >= ranges[i].first && id <= ranges[i].last) {
            return ranges[i].format;
        }
    }
    return (struct number_format){0};
}

/*
 * Nine decimals shed the noise of binary fractions. Zeros that the format shows are kept, since
 * 007 and 1.10 may be ids.
 */
static struct label spell_plain(double value, int digits, int decimals)
{
    if (!(fabs(value) < 1e15)) {
        return label_of("%g", value);
    }
    if (fabs(value - round(value)) < 1e-9) {
        return label_of("%0*lld", digits, llround(value));
    }
    struct label number = label_of("%.*f", fabs(value) < 1e6 ? MOST_DIGITS : 4, value);
    char *point = strchr(number.text, '.');
    size_t kept = strlen(point + 1);
    while (kept > (size_t)MAX(decimals, 1) && point[kept] == '0') {
        kept--;
    }
    /* Beside text with decimal commas, 1.125 would be over a thousand, but 1.1250 cannot be. */
    kept += kept == 3 && fabs(value) >= 1;
    point[kept + 1] = '\0';
    return number;
}

static struct label spell_time(double days)
{
    const long long seconds = llround(fabs(days) * DAY * 60);
    const struct label time =
        label_of("%s%lld:%02lld", days < 0 ? "-" : "", seconds / 3600, seconds / 60 % 60);
    return seconds % 60 ? label_of("%s:%02lld", time.text, seconds % 60) : time;
}

static struct label spell_date(double serial, bool with_time, bool from_1904)
{
    const int64_t minutes =
        llround((serial - (from_1904 ? SERIAL_OF_1970_FROM_1904 : SERIAL_OF_1970)) * DAY);
    const struct label day = date_iso_label(date_day_of(minutes));
    return with_time && date_time_of(minutes)
               ? label_of("%s %s", day.text, date_time_label(date_time_of(minutes)).text)
               : day;
}

struct label number_spell(double value, const struct number_format *format, bool from_1904)
{
    if (format->kind == NUMBER_PERCENT) {
        return label_of("%s%%", spell_plain(value * 100, 0, 0).text);
    }
    if (format->kind == NUMBER_PLAIN || !(fabs(value) <= LAST_SERIAL)) {
        const struct label number = spell_plain(value, format->digits, format->decimals);
        return *format->unit ? label_of("%s %s", number.text, format->unit) : number;
    }
    if (value > LONGEST_DIFFERENCE) {
        return spell_date(value, format->kind != NUMBER_DATE, from_1904);
    }
    if (format->kind == NUMBER_TIME) {
        return spell_time(value);
    }
    /* A formula that copies an empty date gives 0. */
    if (value == 0) {
        return (struct label){""};
    }
    return format->kind == NUMBER_DATE_TIME && value != floor(value) ? spell_time(value)
                                                                     : spell_plain(value, 0, 0);
}

bool number_of_iso_date(const char *text, bool from_1904, double *value)
{
    static const char separators[] = "--T::";
    long parts[6] = {0};
    int count = 0;
    for (bool more = true; more && isdigit((unsigned char)*text); count++) {
        char *end = NULL;
        parts[count] = strtol(text, &end, 10);
        parts[count] = MIN(parts[count], 9999);
        more = *end && *end == separators[count];
        text = end + more;
    }
    const struct date date = {(int)parts[0], (int)parts[1], (int)parts[2]};
    if (count < 3 || date.month < 1 || date.month > 12 || date.day > 31) {
        return false;
    }
    *value =
        (double)(date_to_days(date) + (from_1904 ? SERIAL_OF_1970_FROM_1904 : SERIAL_OF_1970)) +
        (double)((parts[3] * HOUR + parts[4]) * 60 + parts[5]) / (DAY * 60);
    return true;
}
