#include "io/layout/periods.h"

#include "base/utf8.h"
#include "io/text/spelling.h"
#include "io/text/wording.h"

#include <string.h>

#define DIGITS "0123456789"

enum { LONGEST_PERIOD = 40 };

enum likeness period_likeness(const char *text)
{
    if (!*text || strlen(text) > LONGEST_PERIOD) {
        return NO_PERIOD;
    }
    const struct wording wording = wording_read(text);
    if (spelling_is_date(text) ||
        (wording.sorts & (WORD_PERIOD | WORD_CALENDAR) &&
         wording_is(wording, WORD_NUMBER, WORD_PERIOD | WORD_CALENDAR | WORD_TIME | WORD_FILLER))) {
        return PERIOD;
    }
    const struct label word = spelling_word(text);
    const char *letters = word.text + strspn(word.text, DIGITS);
    const struct label stem = label_copy(letters, strcspn(letters, DIGITS));
    const bool numbered = strpbrk(word.text, DIGITS) != NULL;
    const size_t length = strlen(stem.text);
    /* The letters are those of days, weeks and quarters, and not the O, M and P of an estimate. */
    return (numbered && (!length || spelling_unit(stem.text) >= UNIT_DAYS || wording.months)) ||
                   (length > 1 && utf8_length(stem.text) == 1) ||
                   spelling_among(
                       stem.text,
                       "m t w r f s d l j v q mo tu we th fr sa su di mi do so sem sprint") ||
                   date_weekday_named(stem.text, length) >= 0 || vocabulary_month(stem.text)
               ? PERHAPS_PERIOD
               : NO_PERIOD;
}
