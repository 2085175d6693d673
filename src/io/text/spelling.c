#include "io/text/spelling.h"

#include "base/memory.h"
#include "base/utf8.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

enum { FIRST_ACCENT = 0x300, LAST_ACCENT = 0x36F };

void spelling_fold(struct text *out, const char *string)
{
    const size_t from = out->length;
    size_t end = from;
    bool after_blank = false;
    text_add_folded(out, string);
    for (size_t at = from; at < out->length; at++) {
        const bool blank = (unsigned char)out->bytes[at] <= ' ';
        if (!blank && after_blank && end > from) {
            out->bytes[end++] = ' ';
        }
        if (!blank) {
            out->bytes[end++] = out->bytes[at];
        }
        after_blank = blank;
    }
    out->bytes[end] = '\0';
    out->length = end;
}

/* Unicode does not take đ, ı and ł apart, as it does accented letters. */
static int32_t without_stroke(int32_t character)
{
    return character == 0x111   ? 'd'
           : character == 0x131 ? 'i'
           : character == 0x142 ? 'l'
                                : character;
}

struct label spelling_word(const char *string)
{
    const size_t plain = strspn(string, "abcdefghijklmnopqrstuvwxyz" DIGITS);
    if (!string[plain]) {
        return label_copy(string, plain);
    }
    struct text folded = {0};
    struct text word = {0};
    text_add_folded(&folded, string);
    for (const char *at = text_string(&folded); *at;) {
        const int32_t character = without_stroke(utf8_without_accents(utf8_next(&at)));
        if (character < 0x80 ? isalnum(character) != 0
                             : character < FIRST_ACCENT || character > LAST_ACCENT) {
            utf8_add(&word, character);
        }
    }
    const struct label label = label_copy(text_string(&word), word.length);
    text_free(&folded);
    text_free(&word);
    return label;
}

bool spelling_among(const char *word, const char *list)
{
    const size_t length = strlen(word);
    for (const char *at = length ? strstr(list, word) : NULL; at; at = strstr(at + 1, word)) {
        if ((at == list || at[-1] == ' ') && (!at[length] || at[length] == ' ')) {
            return true;
        }
    }
    return false;
}

/* The folded form of a short string, or "..." for one too long to be a word or a number. */
static struct label folded_label(const char *string)
{
    /* Most cells of a large sheet are plain numbers, which need no folding. */
    const size_t plain = strspn(string, DIGITS ".,-");
    if (!string[plain] && plain < 64) {
        return label_copy(string, plain);
    }
    struct text folded = {0};
    spelling_fold(&folded, string);
    const struct label label =
        folded.length < 64 ? label_copy(text_string(&folded), folded.length) : label_of("...");
    text_free(&folded);
    return label;
}

static bool is_one_of(const char *string, const char *list)
{
    const struct label word = folded_label(string);
    return !strchr(word.text, ' ') && spelling_among(word.text, list);
}

bool spelling_is_none(const char *string)
{
    return !*string ||
           (!isdigit((unsigned char)*string) &&
            is_one_of(string,
                      "- -- --- · n/a n.a. n/a. na none null nil keine geen aucun aucune ninguno "
                      "ninguna nenhum nenhuma nessuno nessuna brak нет yok 无 無 なし 없음"));
}

bool spelling_is_cannot(const char *string)
{
    return spelling_is_none(string) ||
           (!isdigit((unsigned char)*string) && is_one_of(string, "x × / no cannot can't inf ∞"));
}

bool spelling_is_undecided(const char *string)
{
    return is_one_of(string, "? ?? ??? tbc tbd tba unassigned");
}

bool spelling_is_yes(const char *string)
{
    return is_one_of(string,
                     "yes y true 1 x ja oui si sim wahr vrai sí sì tak да evet ya 是 はい 예");
}

bool spelling_is_no(const char *string)
{
    return is_one_of(string,
                     "no n false 0 nein non falsch faux não nee nie hayır tidak không 否 いいえ");
}

/* Whether the marks in these digits could separate thousands: 1,250 or 12.500.000. */
static bool is_grouped(const char *number, size_t length)
{
    const size_t lead = strspn(number, DIGITS);
    bool grouped = lead >= 1 && lead <= 3 && *number != '0' && length > lead;
    for (size_t at = lead; grouped && at < length; at += 4) {
        grouped = number[at] == number[lead] && strspn(number + at + 1, DIGITS) == 3;
    }
    return grouped;
}

/* Where the last point or comma is, or `length`. */
static size_t last_mark(const char *number, size_t length)
{
    for (size_t at = length; at > 0; at--) {
        if (!isdigit((unsigned char)number[at - 1])) {
            return at - 1;
        }
    }
    return length;
}

/* A folded number without the blanks or apostrophes between its thousands: 1 200 or 1'200. */
static struct label without_gaps(const char *string)
{
    struct label number = folded_label(string);
    char *end = number.text + (*number.text == '-' || *number.text == '+');
    const size_t lead = *end == '0' ? 0 : strspn(end, DIGITS);
    for (end += lead;
         lead && lead <= 3 && (*end == ' ' || *end == '\'') && strspn(end + 1, DIGITS) == 3;
         end += 3) {
        memmove(end, end + 1, strlen(end));
    }
    return number;
}

enum decimal_mark spelling_mark_shown(const char *spelt)
{
    const struct label number = without_gaps(spelt);
    const char *string = number.text;
    const size_t length = strspn(string, DIGITS ".,");
    const size_t mark = last_mark(string, length);
    if (mark + 1 >= length || is_grouped(string, length)) {
        return MARK_USUAL;
    }
    return string[mark] == ',' ? MARK_COMMA : MARK_POINT;
}

enum scanned { SCANNED, NO_NUMBER, TWO_READINGS };

static enum scanned scan_number(const char **cursor, enum decimal_mark mark, double *value)
{
    const char *number = *cursor;
    const size_t length = strspn(number, DIGITS ".,");
    size_t point = last_mark(number, length);
    if (length == 0 || (length == 1 && point == 0)) {
        return NO_NUMBER;
    }
    if (is_grouped(number, length)) {
        const bool comma = number[point] == ',';
        const bool lone = point == strspn(number, DIGITS);
        if (lone && (mark == MARK_DOUBTFUL || (mark == MARK_USUAL && comma))) {
            return TWO_READINGS;
        }
        point = lone && comma == (mark == MARK_COMMA) ? point : length;
    } else if (point != strspn(number, DIGITS) && !is_grouped(number, point)) {
        return NO_NUMBER;
    }
    struct label plain = {""};
    size_t kept = 0;
    for (size_t i = 0; i < length; i++) {
        if (i == point) {
            plain.text[kept++] = '.';
        } else if (isdigit((unsigned char)number[i])) {
            plain.text[kept++] = number[i];
        }
    }
    /* What follows may be an exponent. */
    if (number[length] == 'e') {
        plain = label_of("%s%s", plain.text, number + length);
    }
    char *end = NULL;
    *value = strtod(plain.text, &end);
    *cursor += length + ((size_t)(end - plain.text) - kept);
    return SCANNED;
}

enum unit spelling_unit(const char *word)
{
    static const char *const foreign[] = {
        [UNIT_MINUTES] = "minuten minuto minutos minuti minut minuty мин минут минуты dakika menit "
                         "phut 分 分钟 분",
        [UNIT_HOURS] = "manhours std stunde stunden uur uren heure heures hora horas ora ore godz "
                       "godzin godzina godziny ч час часа часов часы часах saat jam gio 小时 小時 "
                       "時間 工时 工時 시간",
        [UNIT_DAYS] = "wd workday workdays workingday workingdays businessday businessdays mandays "
                      "tag tage tagen arbeitstage werktage dag dagen werkdagen j jour jours "
                      "joursouvres dia dias diasuteis diashabiles giorno giorni gg dzien dni "
                      "dniach дн день дня дней дни днях gun isgunu hari harikerja ngay songay 天 "
                      "天数 天數 人天 工作日 个工作日 日 日間 日数 人日 일 일간 일수",
        [UNIT_WEEKS] =
            "woche wochen weken sem sm semaine semaines semana semanas settimana settimane tydzien "
            "tygodnie tygodni нед неделя недели недель hafta minggu pekan tuan 周 週 週間 주 주일",
    };
    if (unit_named(word)) {
        return unit_named(word);
    }
    for (int unit = UNIT_MINUTES; unit <= UNIT_WEEKS; unit++) {
        if (spelling_among(word, foreign[unit])) {
            return (enum unit)unit;
        }
    }
    return UNIT_PLAIN;
}

struct part {
    double value;
    enum unit unit;
};

static bool name_unit(const char *word, struct part *part)
{
    enum { WEEKS_IN_MONTH = 4 };
    if (spelling_among(
            word, "mo mon mons month months monat monate mois ms mes meses maand maanden mese mesi "
                  "miesiac miesiace месяц месяца месяцев ay bulan thang 个月 ヶ月 か月 개월")) {
        *part = (struct part){part->value * WEEKS_IN_MONTH, UNIT_WEEKS};
    } else if (spelling_among(word, "s sec secs seconds")) {
        *part = (struct part){part->value / 60, UNIT_MINUTES};
    } else {
        part->unit = spelling_unit(word);
    }
    return part->unit != UNIT_PLAIN || !*word;
}

static bool scan_unit(const char **cursor, struct part *part, struct length *length)
{
    if (!**cursor) {
        return true;
    }
    const char *at = string_skip_blanks(*cursor);
    /* "working days", "day(s)". */
    if (strpbrk(at, " (") && !strpbrk(at, DIGITS "%+-/:;<>=~*") &&
        spelling_unit(spelling_word(at).text)) {
        part->unit = spelling_unit(spelling_word(at).text);
        *cursor = at + strlen(at);
        return true;
    }
    const size_t letters = strcspn(at, DIGITS " .,%?");
    const struct label spelt = label_copy(at, letters);
    const struct label word = spelling_word(spelt.text);
    at += letters + (letters && at[letters] == '.');
    length->percent = *at == '%';
    *cursor = string_skip_blanks(at + length->percent);
    if (strpbrk(spelt.text, "+-/:;()[]<>=~*")) {
        return false;
    }
    if (name_unit(word.text, part)) {
        return !letters || *word.text;
    }
    /* MS Project puts an e before a unit of elapsed time, and in German an f. */
    length->elapsed = true;
    return (*word.text == 'e' || (*word.text == 'f' && word.text[1])) &&
           name_unit(word.text + 1, part);
}

/* Gives the sum in the smaller of the two units. */
static struct part add_parts(struct part large, struct part small, double day_minutes, int days)
{
    const double sizes[] = {0, 1, HOUR, day_minutes, days * day_minutes};
    return small.value == 0
               ? large
               : (struct part){large.value * sizes[large.unit] / sizes[small.unit] + small.value,
                               small.unit};
}

/* Rewrites PT8H0M0S as 8h0m0s, and 1:30 as 1h30m. */
static struct label in_parts(const char *string)
{
    struct label parts = {""};
    const char *units = "hms";
    const bool iso = *string == 'p';
    size_t kept = 0;
    for (string += iso; *string; string++) {
        if (*string == ':' && units[1]) {
            parts.text[kept++] = *units++;
        } else if (!iso || *string != 't') {
            parts.text[kept++] = *string;
        }
    }
    if (*units != 'h') {
        parts.text[kept] = *units;
    }
    return parts;
}

static enum scanned scan_parts(const char *cursor, enum decimal_mark mark, decimal day_hours,
                               struct part *sum, struct length *length)
{
    enum unit last = UNIT_PLAIN;
    for (bool first = true; first || (*cursor && strcmp(cursor, "?") != 0); first = false) {
        struct part part = {0};
        const enum scanned scanned = scan_number(&cursor, mark, &part.value);
        if (scanned != SCANNED) {
            return scanned;
        }
        if (length->percent || !scan_unit(&cursor, &part, length)) {
            return NO_NUMBER;
        }
        part.unit = last == UNIT_HOURS && !part.unit ? UNIT_MINUTES : part.unit;
        if (!first && (!part.unit || part.unit > last)) {
            return NO_NUMBER;
        }
        const double day = length->elapsed ? DAY : (double)day_hours * HOUR / DECIMAL_ONE;
        *sum = first ? part : add_parts(*sum, part, day, length->elapsed ? WEEK_DAYS : 5);
        last = part.unit;
    }
    return SCANNED;
}

/* Most cells of a large sheet are such as 12 or 2,5, which mean the same whatever the mark. */
static bool read_plain_number(const char *string, struct length *length)
{
    int32_t value = 0;
    int digits = 0;
    for (; *string >= '0' && *string <= '9' && digits < 6; digits++) {
        value = value * 10 + (*string++ - '0') * DECIMAL_ONE;
    }
    if ((*string == '.' || *string == ',') && string[1]) {
        string++;
        for (int32_t worth = DECIMAL_ONE / 10; worth > 1 && *string >= '0' && *string <= '9';
             worth /= 10) {
            value += (*string++ - '0') * worth;
        }
    }
    *length = (struct length){.amount.value = value};
    return digits && !*string;
}

bool spelling_length(const char *string, enum decimal_mark mark, decimal day_hours,
                     struct length *length, struct error *error)
{
    if (read_plain_number(string, length)) {
        return true;
    }
    const struct label folded = without_gaps(string);
    const bool negative = *folded.text == '-';
    const struct label parts = in_parts(
        string_skip_blanks(folded.text + (negative || *folded.text == '+' || *folded.text == '~')));
    struct part sum = {0};
    *length = (struct length){0};
    const enum scanned scanned = scan_parts(parts.text, mark, day_hours, &sum, length);
    if (scanned == TWO_READINGS) {
        return fail(error,
                    "the mark in '%.40s' may separate thousands or decimals; say which with "
                    "--decimal point or --decimal comma",
                    string);
    }
    if (scanned == NO_NUMBER) {
        return fail(error, "'%.40s' is not an amount; write a number such as 2.5, or 4h or 2d",
                    string);
    }
    if (!(sum.value <= DECIMAL_LIMIT)) {
        return fail(error, "'%.40s' is over the limit of 1,000,000 for an amount", string);
    }
    const double thousandths = round(sum.value * DECIMAL_ONE);
    length->rounded = fabs(thousandths - sum.value * DECIMAL_ONE) > 1e-4;
    length->amount = (struct amount){(int32_t)(negative ? -thousandths : thousandths), sum.unit};
    return true;
}

bool spelling_is_length(const char *string)
{
    struct length length;
    struct error error;
    return *string && spelling_length(string, MARK_POINT, DECIMAL_ONE, &length, &error);
}
