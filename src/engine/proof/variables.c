#include "engine/proof/variables.h"

#include <stdlib.h>

literal model_any_of(struct model *model, const literal *literals, int count)
{
    literal *clause = NEW(literal, count + 1);
    int open = 0;
    bool holds = false;
    for (int i = 0; i < count; i++) {
        holds |= literals[i] == LITERAL_TRUE;
        clause[open] = literals[i];
        open += literals[i] != LITERAL_FALSE;
    }
    const literal any = holds      ? LITERAL_TRUE
                        : open > 1 ? lcg_add_boolean(model->lcg)
                        : open     ? clause[0]
                                   : LITERAL_FALSE;
    if (!holds && open > 1) {
        for (int i = 0; i < open; i++) {
            LCG_CLAUSE(model->lcg, literal_not(clause[i]), any);
        }
        clause[open] = literal_not(any);
        lcg_add_clause(model->lcg, clause, open + 1);
    }
    free(clause);
    return any;
}

void model_add_linear(struct model *model, const struct weighted *terms, int count, int64_t most,
                      int total)
{
    struct linear *linear = arena_alloc(&model->arena, sizeof *linear);
    struct weighted *kept = arena_alloc(&model->arena, (size_t)count * sizeof *kept);
    int64_t sum = 0;
    for (int i = 0; i < count; i++) {
        kept[i] = terms[i];
        sum += terms[i].weight;
    }
    *linear = (struct linear){model->lcg, kept, count, most, total};
    if (total || sum > most) {
        linear_add(linear);
    }
}
