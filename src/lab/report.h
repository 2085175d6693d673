#ifndef CREWPLAN_LAB_REPORT_H
#define CREWPLAN_LAB_REPORT_H

#include "lab/model.h"

/* Results and models in words and as JSON, for the command line and the screen alike. */

/* "optimal", "feasible", "stopped" or "refused". */
const char *lab_status_word(const struct lab_run *run);
/* How far the value is from the best run's, as "+4.2%"; or "". */
struct label lab_gap_label(const struct lab_run *run, const struct lab_run *best);
/* "exact: makespan 20, optimal". */
void lab_report_answer(const struct lab_model *model, const struct lab_run *run, struct text *out);

/* These add whole lines, of at most `width` columns where they can be wrapped. */

/* The title, the authors and the problem. */
void lab_report_problem(const struct lab_model *model, int width, struct text *out);
/* The same, with its file's keys, its methods and its settings. */
void lab_report_model(const struct lab_model *model, int width, struct text *out);
/* The methods side by side, and the reason of each that refused. */
void lab_report_table(const struct lab_model *model, const struct lab_run *runs, int count,
                      int width, struct text *out);
/* The answer, the summary and the picture. */
void lab_report_run(const struct lab_model *model, const struct lab_run *run, int width, bool ascii,
                    struct text *out);
/* `words` wrapped, with `lead` before the first line and as many blanks before the others. */
void lab_report_hanging(const char *lead, const char *words, int width, struct text *out);

struct node *lab_results_json(const struct lab_request *request, const struct lab_run *runs,
                              int count, struct arena *arena);

#endif
