#ifndef CREWPLAN_NEWS_MESSAGE_H
#define CREWPLAN_NEWS_MESSAGE_H

#include "news/notices.h"

/* Adds what to send to one person, in lines of plain text that are left for a phone to wrap. */
void message_write(const struct notices *notices, const struct notice *notice, struct text *out);
/* Everyone's, with a blank line between. */
void message_write_all(const struct notices *notices, struct text *out);

#endif
