#include "io/export/lp.h"

#include "base/utf8.h"
#include "papers/liu_yang/positions.h"
#include "schedule/compile.h"
#include "search/support.h"

#include <inttypes.h>
#include <stdlib.h>

/* The row limit keeps a file within about 40 MB. Readers limit the length of a line. */
enum { ROW_LIMIT = 500000, TERMS_PER_LINE = 6, NAME_WIDTH = 60 };

struct sheet {
    struct text *out;
    struct label *names; /* by column */
    int rows;
};

static struct label *name_columns(const struct positions *positions)
{
    const int finish = positions_finish_column(positions);
    struct label *names = NEW(struct label, positions_column_count(positions));
    for (int t = 0; t < finish; t++) {
        names[t] = label_of("FT_%d", t + 1);
    }
    names[finish] = label_of("Cmax");
    for (int column = finish + 1; column < positions_column_count(positions); column++) {
        const struct placing at = positions_placing(positions, column);
        const int worker = positions->problem->activities[at.task].modes[at.mode].worker;
        names[column] = label_of("x_%d_%d_%d", at.task + 1, worker + 1, at.position + 1);
    }
    return names;
}

static void write_constraint(void *context, const struct constraint *constraint)
{
    static const char *const signs[] = {[AT_MOST] = "<=", [EQUAL_TO] = "=", [AT_LEAST] = ">="};
    struct sheet *sheet = context;
    text_addf(sheet->out, " %s_%d:", constraint->family, ++sheet->rows);
    for (int i = 0; i < constraint->term_count; i++) {
        const struct term *term = &constraint->terms[i];
        text_add(sheet->out, i && i % TERMS_PER_LINE == 0 ? "\n  " : "");
        text_add(sheet->out, term->factor < 0 ? " - " : i ? " + " : " ");
        if (imaxabs(term->factor) != 1) {
            text_addf(sheet->out, "%jd ", imaxabs(term->factor));
        }
        text_add(sheet->out, sheet->names[term->column].text);
    }
    text_addf(sheet->out, " %s %" PRId64 "\n", signs[constraint->relation], constraint->constant);
}

static void write_key_line(struct text *out, const char *kind, int index, const char *name)
{
    const struct label shown = label_of("%.*s", (int)utf8_wrap(name, NAME_WIDTH), name);
    text_addf(out, "\\ %s %d: ", kind, index + 1);
    /* Not every reader takes more than ASCII, even in a comment. */
    for (const char *cursor = shown.text; *cursor;) {
        const int32_t character = utf8_next(&cursor);
        utf8_add(out, character >= ' ' && character <= '~' ? character : '?');
    }
    text_add(out, "\n");
}

static void write_program(const struct positions *positions, struct text *out)
{
    const struct problem *problem = positions->problem;
    const struct label grain =
        problem->base.dated ? label_of("%" PRId64, problem->grain) : decimal_label(problem->grain);
    struct sheet sheet = {out, name_columns(positions), 0};
    text_addf(out,
              "\\ Liu and Yang's integer program, written by crewplan.\n"
              "\\ x_j_v_r is 1 if task j is number r in the queue of worker v.\n"
              "\\ FT_j is the end of task j and Cmax the last end, both in steps of %s.\n",
              grain.text);
    for (int t = 0; t < problem->task_count; t++) {
        write_key_line(out, "task", t, problem_task_name(problem, t));
    }
    for (int w = 0; w < problem->worker_count; w++) {
        write_key_line(out, "worker", w, problem_resource_name(problem, w));
    }
    text_addf(out, "Minimize\n makespan: %s Cmax\nSubject To\n", grain.text);
    positions_each_constraint(positions, write_constraint, &sheet);
    text_addf(out, "Bounds\n 0 <= Cmax <= %" PRId64 "\nGeneral\n Cmax\nBinary\n",
              positions->horizon);
    for (int column = (int)positions->first[0]; column < positions_column_count(positions);
         column++) {
        text_addf(out, " %s\n", sheet.names[column].text);
    }
    text_add(out, "End\n");
    free(sheet.names);
}

bool lp_write(const struct plan *plan, struct text *out, struct error *error)
{
    if (!plan->task_count) {
        return fail(error, "a plan without tasks makes no integer program");
    }
    struct problem *problem = problem_compile(plan, error);
    bool written = problem && support_require(problem, FEATURES_PLAIN, "an .lp file", error);
    if (written) {
        struct positions positions = positions_of(problem, POSITIONS_SAFE, true);
        written = positions_fit(&positions, ROW_LIMIT, error);
        if (written) {
            write_program(&positions, out);
        }
        positions_free(&positions);
    }
    problem_release(problem);
    return written;
}
