#ifndef CREWPLAN_IO_OUTLINE_TALLY_H
#define CREWPLAN_IO_OUTLINE_TALLY_H

#include "base/error.h"

/* Things of one sort that an import meets, gathered for a single remark. Zeroed, it has none. */
struct tally {
    int count;
    struct label first;
    struct position at;
};

void tally_add(struct tally *tally, const char *name, struct position at);
/* "'Roof'", or "'Roof' and 3 more". */
struct label tally_label(const struct tally *tally);

#endif
