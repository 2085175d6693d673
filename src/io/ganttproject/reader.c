#include "io/ganttproject/reader.h"

#include <stdlib.h>

double gan_number(struct gan_reader *reader, const struct node *node, const char *attribute,
                  double least, double most)
{
    const char *text = xml_text(node, attribute);
    char *end = NULL;
    const double number = strtod(text, &end);
    if (!*text || (!*end && number >= least && number <= most)) {
        return number;
    }
    reader->failed =
        reader->failed || !fail_at(reader->outline.error, node->at,
                                   "'%s' of <%s> must be a number from %.0f to %.0f, not '%.40s'",
                                   attribute + 1, node->key, least, most, text);
    return 0;
}

struct moment gan_date(struct gan_reader *reader, const struct node *node, const char *attribute)
{
    const char *text = xml_text(node, attribute);
    struct moment moment;
    struct error error;
    if (!*text) {
        return (struct moment){0};
    }
    /* The earliest versions wrote 27/5/2004, whatever the language. */
    if (spelling_date(text, ORDER_DAY_FIRST, &moment, &error)) {
        return moment_of_day(date_day_of(moment.value));
    }
    reader->failed =
        reader->failed || !fail_at(reader->outline.error, node->at, "in '%s' of <%s>, %s",
                                   attribute + 1, node->key, error.message);
    return (struct moment){0};
}

bool gan_flag(const struct node *node, const char *attribute)
{
    return spelling_is_yes(xml_text(node, attribute));
}
