#include "experiment/report_section/read_look.h"

#include <math.h>

/* In millimetres. */
enum { LEAST_WIDTH = 60, LEAST_HEIGHT = 15, GREATEST_SIZE = 500 };

static bool read_end(const struct node *node, const char *key, enum scale scale, double *end,
                     struct error *error)
{
    static const double greatest = 1e100;
    if (!node_check_scalar(node, key, error))
        return false;
    if (text_alike(node->text, "auto"))
        return true;
    if (!text_to_real(node->text, end) || fabs(*end) > greatest)
        return REFUSE_AT(error, node->place,
                         "an end of '%s' must be a number up to %g or 'auto', not '%s'", key,
                         greatest, node->text);
    return scale != SCALE_LOG || *end >= 1 / greatest ||
           REFUSE_AT(error, node->place, "'%s' must be above 0 on a log scale", key);
}

static bool read_axis(const struct node *figure, const char *scale_key, const char *range_key,
                      struct axis_choice *choice, struct error *error)
{
    static const char *const scales[] = {
        [SCALE_AUTO] = "auto", [SCALE_LINEAR] = "linear", [SCALE_LOG] = "log"};
    const struct node *range = node_get(figure, range_key);
    size_t scale = SCALE_AUTO;
    if (!node_read_choice(figure, scale_key, scales, COUNT(scales), &scale, error))
        return false;
    if (scale != SCALE_AUTO)
        choice->scale = (enum scale)scale;
    if (!range)
        return true;
    if (range->kind != NODE_LIST || range->count != 2)
        return REFUSE_AT(error, range->place, "'%s' must be two ends, as in [0, 5] or [0, auto]",
                         range_key);
    return read_end(range->items[0], range_key, choice->scale, &choice->least, error) &&
           read_end(range->items[1], range_key, choice->scale, &choice->greatest, error) &&
           (!(choice->least >= choice->greatest) ||
            REFUSE_AT(error, range->place, "the first end of '%s' must be below the second",
                      range_key));
}

static bool read_colour(const struct node *figure, enum colouring *colouring, struct error *error)
{
    const char *key = node_get(figure, "color") ? "color" : "colour";
    bool coloured = false;
    if (node_get(figure, "color") && node_get(figure, "colour"))
        return REFUSE_AT(error, node_get(figure, key)->place, "give 'colour' or 'color', not both");
    if (!node_read_boolean(figure, key, &coloured, error))
        return false;
    if (node_get(figure, key))
        *colouring = coloured ? COLOUR_ON : COLOUR_OFF;
    return true;
}

static bool read_size(const struct node *figure, const char *key, double least, double *size,
                      struct error *error)
{
    const bool read = node_read_real(figure, key, least, GREATEST_SIZE, size, error);
    if (!read)
        error_append(error, "; it is in millimetres");
    return read;
}

bool spec_read_look(const struct node *figure, struct look *look, struct error *error)
{
    return read_axis(figure, "x_scale", "x_range", &look->x, error) &&
           read_axis(figure, "y_scale", "y_range", &look->y, error) &&
           read_size(figure, "width", LEAST_WIDTH, &look->width, error) &&
           read_size(figure, "height", LEAST_HEIGHT, &look->height, error) &&
           read_colour(figure, &look->colouring, error);
}
