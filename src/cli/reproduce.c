#include "reproduce/reproduce.h"
#include "chart/table.h"
#include "cli/claims.h"
#include "cli/shared/output.h"
#include "cli/shared/solving.h"
#include "lab/review.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#define SECONDS_EACH 5.0
enum { NOTE_WIDTH = 79, MOST_INSTANCES = 11, MOST_LAB_INSTANCES = 100000 };

static bool has_figures(const struct exhibit *exhibit, const double *figures)
{
    bool any = false;
    for (int c = 0; c < exhibit->column_count; c++) {
        any |= !isnan(figures[c]);
    }
    return any;
}

static void add_line(struct table *table, const struct exhibit *exhibit, const char *name,
                     const double *figures, bool is_summary)
{
    table_add(table, name);
    for (int c = 0; c < exhibit->column_count; c++) {
        const int decimals = MAX(exhibit->columns[c].decimals, is_summary);
        table_add(table, isnan(figures[c]) ? "-" : label_of("%.*f", decimals, figures[c]).text);
    }
}

static void print_exhibit(const struct exhibit *exhibit, struct text *out)
{
    struct text alignment = {0};
    text_add(&alignment, "l");
    text_repeat(&alignment, "r", exhibit->column_count);
    struct table table = {.alignment = text_string(&alignment)};
    text_addf(out, "\n%s, %s\n\n", exhibit->name, exhibit->title);
    table_add(&table, exhibit->heading);
    for (int c = 0; c < exhibit->column_count; c++) {
        table_add(&table, exhibit->columns[c].name);
    }
    for (int r = 0; r < exhibit->row_count; r++) {
        const struct figures *row = &exhibit->rows[r];
        add_line(&table, exhibit, row->name.text, row->ours, row->is_summary);
        if (has_figures(exhibit, row->papers)) {
            add_line(&table, exhibit, "  paper", row->papers, row->is_summary);
        }
    }
    table_print(&table, out);
    text_free(&alignment);
}

static void print_head(const struct paper *paper, uint64_t seed, struct text *out)
{
    text_add_wrapped(out, paper->citation, NOTE_WIDTH);
    text_addf(out, "Seed %" PRIu64 "\n", seed);
    for (const char *const *note = paper->notes; *note; note++) {
        text_add(out, "\n");
        text_add_wrapped(out, *note, NOTE_WIDTH);
    }
}

static enum exit_code print_text(const struct paper *paper, const struct reproduction *reproduction,
                                 const char *path)
{
    struct text text = {0};
    print_head(paper, reproduction->request.seed, &text);
    for (int i = 0; i < reproduction->exhibit_count; i++) {
        print_exhibit(&reproduction->exhibits[i], &text);
    }
    return output_text(&text, path);
}

static void add_figures(struct arena *arena, struct node *row, const char *key,
                        const struct exhibit *exhibit, const double *figures)
{
    if (has_figures(exhibit, figures)) {
        struct node *map = node_add_compact(arena, row, key, NODE_MAP);
        for (int c = 0; c < exhibit->column_count; c++) {
            node_add_real(arena, map, exhibit->columns[c].name, round(1e4 * figures[c]) / 1e4);
        }
    }
}

static struct node *json_head(const struct paper *paper, uint64_t seed, struct arena *arena)
{
    struct node *root = node_add(arena, NULL, NULL, NODE_MAP);
    node_add_text(arena, root, "paper", paper->name);
    node_add_integer(arena, root, "seed", (int64_t)seed);
    struct node *notes = node_add(arena, root, "notes", NODE_LIST);
    for (const char *const *note = paper->notes; *note; note++) {
        node_add_text(arena, notes, NULL, *note);
    }
    return root;
}

static enum exit_code print_json(const struct paper *paper, const struct reproduction *reproduction,
                                 const char *path)
{
    struct arena arena = {0};
    struct node *root = json_head(paper, reproduction->request.seed, &arena);
    struct node *tables = node_add(&arena, root, "tables", NODE_LIST);
    for (int i = 0; i < reproduction->exhibit_count; i++) {
        const struct exhibit *exhibit = &reproduction->exhibits[i];
        struct node *table = node_add(&arena, tables, NULL, NODE_MAP);
        node_add_text(&arena, table, "name", exhibit->name);
        node_add_text(&arena, table, "title", exhibit->title);
        struct node *rows = node_add(&arena, table, "rows", NODE_LIST);
        for (int r = 0; r < exhibit->row_count; r++) {
            struct node *row = node_add(&arena, rows, NULL, NODE_MAP);
            node_add_text(&arena, row, "name", exhibit->rows[r].name.text);
            add_figures(&arena, row, "ours", exhibit, exhibit->rows[r].ours);
            add_figures(&arena, row, "paper", exhibit, exhibit->rows[r].papers);
        }
    }
    return output_json(root, &arena, path);
}

static void show_progress(const struct reproduction *reproduction, const char *table)
{
    solving_show(
        label_of("%s: plan %d of %d (Ctrl-C stops)", table, reproduction->done, reproduction->total)
            .text);
}

static enum exit_code check_claims(const struct paper *paper, struct lab_review review, bool json,
                                   const char *path)
{
    struct arena arena = {0};
    struct text text = {0};
    review.stop = solving_catch_interrupt();
    claims_review(&review);
    solving_end();
    if (lab_review_is_stopped(&review)) {
        fputs("Stopped: only the claims that were fully checked follow.\n", stderr);
    }
    enum exit_code code = EXIT_OK;
    if (json) {
        struct node *root = json_head(paper, review.seed, &arena);
        claims_add_json(&review, &arena, root);
        code = output_json(root, &arena, path);
    } else {
        print_head(paper, review.seed, &text);
        if (review.instances) {
            text_addf(&text,
                      "\nWith at most %s in a series, a verdict on an average may be chance.\n",
                      label_count(review.instances, "instance").text);
        }
        claims_print(&review, NOTE_WIDTH, &text);
        code = output_text(&text, path);
    }
    lab_review_free(&review);
    return code;
}

static enum exit_code run(const struct arguments *arguments)
{
    struct reproduction reproduction = {.request = request_standard(),
                                        .on_progress = show_progress};
    struct error error;
    int64_t instances = 0;
    bool json = false;
    const struct paper *paper = paper_named(arguments->operands[0], &error);
    reproduction.request.seconds = SECONDS_EACH;
    if (!paper) {
        command_misused(arguments, "%s", error.message);
        return EXIT_USAGE;
    }
    if (!solving_read_flags(arguments, &reproduction.request) ||
        !argument_whole(arguments, "--instances", 1,
                        paper->reproduce ? MOST_INSTANCES : MOST_LAB_INSTANCES, &instances) ||
        !argument_json(arguments, "text", &json)) {
        return EXIT_USAGE;
    }
    if (!paper->reproduce && argument_text(arguments, "--time")) {
        command_misused(arguments, "--time is not for %s; --instances shortens it", paper->name);
        return EXIT_USAGE;
    }
    if (!paper->reproduce) {
        const struct lab_review review = {.seed = reproduction.request.seed,
                                          .instances = (int)instances};
        return check_claims(paper, review, json, argument_text(arguments, "-o"));
    }
    if (paper->missing) {
        fail(&error,
             "it needs %s, which this crewplan was built without; install it and build again",
             paper->missing);
        return output_error(paper->name, &error);
    }
    reproduction.instances = (int)instances;
    solving_begin(&reproduction.request);
    paper->reproduce(&reproduction);
    solving_end();
    if (reproduction_is_stopped(&reproduction)) {
        fputs("Stopped: only the tables that were complete follow.\n", stderr);
    }
    const enum exit_code code =
        (json ? print_json : print_text)(paper, &reproduction, argument_text(arguments, "-o"));
    reproduction_free(&reproduction);
    return code;
}

static const struct flag flags[] = {
    {"--seed", "N", "seed of the plans and of the random choices (default 1)"},
    {"--instances", "N", "at most N plans in a series, for a quick look"},
    {"--time", "SECONDS", "the most for each A1, A2 or proof of an optimum (default 5)"},
    FORMAT_FLAG,
    OUTPUT_FLAG,
    {0},
};

const struct command reproduce_command = {
    .name = "reproduce",
    .operands = "PAPER",
    .summary = "Repeat a paper: abraham, herrmann, liu-yang, iwdsp",
    .example = "liu-yang --seed 2",
    .least_operands = 1,
    .most_operands = 1,
    .flags = flags,
    .run = run,
    .choice = paper_name_at,
};
