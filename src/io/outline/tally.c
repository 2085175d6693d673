#include "io/outline/tally.h"

void tally_add(struct tally *tally, const char *name, struct position at)
{
    enum { SHOWN_BYTES = 60 };
    if (tally->count++) {
        return;
    }
    size_t length = 0;
    while (name[length] &&
           (length < SHOWN_BYTES || (length < SHOWN_BYTES + 3 && (name[length] & 0xC0) == 0x80))) {
        length++;
    }
    tally->first = label_of("%.*s%s", (int)length, name, name[length] ? "..." : "");
    tally->at = at;
}

struct label tally_label(const struct tally *tally)
{
    return tally->count > 1 ? label_of("'%s' and %d more", tally->first.text, tally->count - 1)
                            : label_of("'%s'", tally->first.text);
}
