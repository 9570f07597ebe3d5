/* The tests that the rules make of a column. */
#ifndef SHEET_GUESS_EVIDENCE_H
#define SHEET_GUESS_EVIDENCE_H

#include "sheet/guess/guess.h"

typedef bool evidence(struct sheet *sheet, struct column *column);

/* Of any table. */
evidence is_text, is_number, has_numbers, is_empty, is_filled, is_corner, is_unnamed, is_one_word,
    is_distinct, is_repeated, is_beside_table;
evidence has_dates, has_other_numbers, is_first_distinct_text, is_index, is_summary_column,
    may_be_summary_column;

/* Of a table of jobs. */
evidence names_jobs, names_machines, repeats_machines, is_deviation, follows_nominal, is_percentage,
    says_lower, says_upper, says_time, is_beside_bounds, is_beside_numbered,
    is_among_named_machines;
evidence starts_bounds, starts_merged_bounds, shares_machine, may_start_bounds, ends_bounds,
    follows_mean;

/* Of a table of results. */
evidence names_heuristics, crosses_instances, names_instances, is_size, is_shared, is_best_known,
    is_tight_bound, is_best_found, is_loose_bound, may_be_bound, is_seconds, is_chosen_metric,
    is_only_number, is_other_figure, is_off_scale, is_off_scale_axis, may_be_off_scale,
    is_text_axis;

/* It holds numbers, and has no role yet. */
static inline bool is_open(const struct column *column)
{
    return column->role == ROLE_UNDECIDED && sheet_is_numeric(column);
}

/* 1, 2, 3 or 0, 1, 2, where it has numbers. */
bool counts_up(const struct sheet *sheet, const struct column *column);
/* It stands left of all columns that could hold times or values. */
bool leads_numbers(const struct sheet *sheet, const struct column *column);
/* J1, ta001 or A, as no summary is ever called. */
bool is_code(const char *name);
/* Marks the words in which two bounds' headings differ, and makes the columns partners. */
void pair_bounds(struct column *lower, struct column *upper);

/* Notes it if a table that is read as it stands could have its machines in rows. */
void guess_doubt_turning(struct sheet *sheet);
/* Applies the user's choices of columns. */
bool guess_apply_choices(struct sheet *sheet, struct error *error);
/* Takes out summaries, text and the user's choices, and tells whether there were any. */
bool guess_rows(struct sheet *sheet, bool *dropped, struct error *error);

#endif
