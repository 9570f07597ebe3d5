#include "experiment/report_section/read_shares.h"

#include "experiment/report_section/defaults.h"

#include <math.h>

/* "0.5", "50%" or "1/2" */
static bool parse_share(const char *text, double *share, struct arena *arena)
{
    const size_t length = strcspn(text, "/%");
    double divisor = text[length] == '%' ? 100 : 1;
    const bool parsed =
        text_to_real(text_trim(arena_slice(arena, text, length)), share) &&
        (text[length] == '/'
             ? text_to_real(text_trim(arena_text(arena, text + length + 1)), &divisor)
             : !text[length] || !text[length + 1]);
    *share /= divisor;
    return parsed && *share > 0 && *share <= 1;
}

/* 0.333 is a third. */
static bool read_checkpoint(struct spec_reader *reader, const struct node *node,
                            uint32_t *checkpoint)
{
    static const double rounding = 0.0016; /* relative */
    double share = 0;
    if (!node_check_scalar(node, "shares", reader->error))
        return false;
    if (!parse_share(node->text, &share, reader->arena))
        return REFUSE_AT(reader->error, node->place,
                         "a share of the time limit is above 0 and at most 1, as in 0.5, 50%% or "
                         "1/3; not '%s'",
                         node->text);
    *checkpoint = time_limit_nearest_checkpoint(share);
    const double nearest = (double)*checkpoint / CHECKPOINT_WHOLE;
    return fabs(nearest - share) <= rounding * share ||
           REFUSE_AT(
               reader->error, node->place,
               "progress is kept at whole percents and at 72nds of the time limit, and not at "
               "%s; the nearest is %.4g",
               node->text, nearest);
}

bool spec_read_shares(struct spec_reader *reader, const struct node *node, enum exhibit_type type,
                      struct shares *shares)
{
    const struct node *list = node_get(node, "shares");
    *shares = (struct shares){0};
    if (!list && type != EXHIBIT_CONVERGENCE)
        return true;
    reader->mismatch = !time_limit_is_set(reader->study->limit);
    if (reader->mismatch)
        return REFUSE_AT(reader->error, (list ? list : node)->place,
                         "%s needs a run with a 'time_limit'",
                         list ? "'shares'" : "a convergence figure");
    if (!list) {
        *shares = spec_convergence_shares(reader->arena);
        return true;
    }
    list = node_as_list(list, "shares", reader->arena, reader->error);
    if (!list)
        return false;
    uint32_t *checkpoints = NEW(reader->arena, uint32_t, list->count);
    *shares = (struct shares){checkpoints, list->count};
    for (size_t i = 0; i < list->count; i++) {
        if (!read_checkpoint(reader, list->items[i], &checkpoints[i]))
            return false;
        if (i && checkpoints[i] <= checkpoints[i - 1])
            return REFUSE_AT(reader->error, list->items[i]->place, "the shares must ascend");
    }
    return true;
}
