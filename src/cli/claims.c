#include "cli/claims.h"

#include "cli/shared/solving.h"
#include "lab/models/table.h"
#include "lab/report.h"
#include "lab/review.h"

static const char *const verdicts[] = {
    [CLAIM_AGREES] = "agrees", [CLAIM_DIFFERS] = "differs", [CLAIM_UNTESTABLE] = "untestable"};

void claims_review(struct lab_review *review)
{
    for (int i = 0; i < lab_model_count() && !lab_review_is_stopped(review); i++) {
        review->model = lab_model_at(i);
        solving_show(label_of("%s: model %d of %d (Ctrl-C stops)", review->model->name, i + 1,
                              lab_model_count())
                         .text);
        review->model->review(review);
    }
}

static int count_of(const struct lab_review *review, enum lab_verdict verdict)
{
    int count = 0;
    for (int i = 0; i < review->claim_count; i++) {
        count += review->claims[i].verdict == verdict;
    }
    return count;
}

static bool opens_model(const struct lab_review *review, int index)
{
    return !index || review->claims[index].model != review->claims[index - 1].model;
}

static void print_count(const struct lab_review *review, int width, struct text *out)
{
    text_addf(out, "\n%s. Agree: %d. Differ: %d. Cannot be tested: %d.\n",
              label_count(review->claim_count, "claim").text, count_of(review, CLAIM_AGREES),
              count_of(review, CLAIM_DIFFERS), count_of(review, CLAIM_UNTESTABLE));
    for (int i = 0; i < review->claim_count; i++) {
        const struct lab_claim *claim = &review->claims[i];
        if (claim->verdict == CLAIM_DIFFERS) {
            lab_report_hanging(label_of("  differs  %s: ", claim->model->name).text, claim->name,
                               width, out);
        }
    }
}

void claims_print(const struct lab_review *review, int width, struct text *out)
{
    for (int i = 0; i < review->claim_count; i++) {
        const struct lab_claim *claim = &review->claims[i];
        if (opens_model(review, i)) {
            struct text heading = {0};
            text_addf(&heading, "%s (%s)", claim->model->title, claim->model->authors);
            text_add(out, "\n");
            lab_report_hanging(label_of("%s: ", claim->model->name).text, text_string(&heading),
                               width, out);
            text_free(&heading);
        }
        const char *verdict =
            claim->verdict == CLAIM_DIFFERS ? "DIFFERS" : verdicts[claim->verdict];
        text_add(out, "\n");
        lab_report_hanging(label_of("  %-10s  ", verdict).text, claim->name, width, out);
        lab_report_hanging("       paper  ", claim->theirs, width, out);
        lab_report_hanging("        ours  ", claim->ours, width, out);
    }
    print_count(review, width, out);
}

void claims_add_json(const struct lab_review *review, struct arena *arena, struct node *root)
{
    struct node *tables = node_add(arena, root, "tables", NODE_LIST);
    struct node *rows = NULL;
    for (int i = 0; i < review->claim_count; i++) {
        const struct lab_claim *claim = &review->claims[i];
        if (opens_model(review, i)) {
            struct node *table = node_add(arena, tables, NULL, NODE_MAP);
            node_add_text(arena, table, "name", claim->model->name);
            node_add_text(arena, table, "title", claim->model->title);
            rows = node_add(arena, table, "rows", NODE_LIST);
        }
        struct node *row = node_add(arena, rows, NULL, NODE_MAP);
        node_add_text(arena, row, "name", claim->name);
        node_add_text(arena, row, "ours", claim->ours);
        node_add_text(arena, row, "paper", claim->theirs);
        node_add_text(arena, row, "verdict", verdicts[claim->verdict]);
    }
    struct node *counts = node_add_compact(arena, root, "verdicts", NODE_MAP);
    for (int v = 0; v < COUNT(verdicts); v++) {
        node_add_integer(arena, counts, verdicts[v], count_of(review, (enum lab_verdict)v));
    }
}
