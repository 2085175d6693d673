#ifndef CREWPLAN_IO_TEXT_SYNTAX_H
#define CREWPLAN_IO_TEXT_SYNTAX_H

#include "base/node.h"

/* Decoded text to a tree, or NULL, and back. */
struct node *yaml_parse(const struct text *text, struct arena *arena, struct error *error);
struct node *json_parse(const struct text *text, struct arena *arena, struct error *error);

void yaml_print(const struct node *root, struct text *out);
/* Ends with a newline. */
void json_print(const struct node *root, struct text *out);
void json_print_line(const struct node *root, struct text *out);

/* Refuses a value nested too deep, or one value too many. */
static inline bool syntax_within_limits(int depth, long values, struct position at,
                                        struct error *error)
{
    if (depth > NODE_DEPTH_LIMIT) {
        return fail_at(error, at, "the nesting here is over the limit of 32 deep");
    }
    return values <= NODE_LIMIT ||
           fail_at(error, at,
                   "the file holds more values than fit the limits of 20,000 tasks, "
                   "2,000,000 times and 200,000 links");
}

#endif
