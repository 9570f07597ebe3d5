#include "plugin/load/parameter.h"

#include "base/text.h"

#include <inttypes.h>
#include <math.h>

static const char **words_of(const flowlab_parameter *parameter, size_t *count, struct arena *arena)
{
    *count = 0;
    return parameter->words ? text_split(arena, parameter->words, '|', count) : NULL;
}

static bool is_number(const flowlab_parameter *parameter)
{
    return parameter->type == FLOWLAB_INTEGER || parameter->type == FLOWLAB_REAL;
}

static bool has_range(const flowlab_parameter *parameter)
{
    return parameter->minimum != 0 || parameter->maximum != 0;
}

static bool in_range(const flowlab_parameter *parameter, double value)
{
    return !has_range(parameter) || (value >= parameter->minimum && value <= parameter->maximum);
}

bool parameter_check_declaration(const flowlab_parameter *parameter, struct arena *arena,
                                 struct error *error)
{
    const char *name = parameter->name;
    flowlab_value value;
    if (!name || !text_is_name(name) || strchr(name, '.') || text_alike(name, "name") ||
        text_alike(name, "label"))
        return REFUSE(error, "'%s' cannot be the name of a parameter", name ? name : "");
    if (parameter->type < FLOWLAB_INTEGER || parameter->type > FLOWLAB_PATH)
        return REFUSE(error, "parameter '%s' has no known type", name);
    if (parameter->type == FLOWLAB_CHOICE && !parameter->words)
        return REFUSE(error, "parameter '%s' is a choice without words", name);
    if (is_number(parameter) && parameter->words && in_range(parameter, -0x1p-1022))
        return REFUSE(error, "parameter '%s' has words, so its range must start at 0 or above",
                      name);
    if (parameter->fallback &&
        !parameter_parse(parameter, parameter->fallback, &value, arena, error)) {
        error_prefix(error, "bad default: ");
        return false;
    }
    return true;
}

const char *parameter_domain(const flowlab_parameter *parameter, struct arena *arena)
{
    static const char *const types[] = {
        [FLOWLAB_INTEGER] = "a whole number",
        [FLOWLAB_REAL] = "a number",
        [FLOWLAB_BOOLEAN] = "true or false",
        [FLOWLAB_CHOICE] = "",
        [FLOWLAB_TEXT] = "text",
        [FLOWLAB_PATH] = "a file name or pattern",
    };
    struct buffer text = {0};
    buffer_put(&text, types[parameter->type]);
    if (is_number(parameter) && has_range(parameter) && isinf(parameter->maximum))
        buffer_format(&text, " of at least %s", text_exact(parameter->minimum).text);
    else if (is_number(parameter) && has_range(parameter))
        buffer_format(&text, " from %s to %s", text_exact(parameter->minimum).text,
                      text_exact(parameter->maximum).text);
    size_t count;
    const char **words = words_of(parameter, &count, arena);
    for (size_t i = 0; i < count; i++) {
        if (text.length)
            buffer_put(&text, i + 1 < count ? ", " : " or ");
        buffer_put(&text, words[i]);
    }
    return buffer_finish(&text, arena);
}

/* `word` is the position of `text` among the parameter's words, or NOT_FOUND. */
static bool convert(const flowlab_parameter *parameter, const char *text, size_t word,
                    flowlab_value *value)
{
    bool truth = false;
    switch (parameter->type) {
    case FLOWLAB_INTEGER:
        value->integer = -1 - (int64_t)word;
        return word != NOT_FOUND || (text_to_integer(text, &value->integer) &&
                                     in_range(parameter, (double)value->integer));
    case FLOWLAB_REAL:
        value->real = -1 - (double)word;
        return word != NOT_FOUND ||
               (text_to_real(text, &value->real) && in_range(parameter, value->real));
    case FLOWLAB_BOOLEAN:
        if (!text_to_boolean(text, &truth))
            return false;
        value->integer = truth;
        return true;
    case FLOWLAB_CHOICE:
        value->integer = (int64_t)word;
        return word != NOT_FOUND;
    default:
        value->text = text;
        return true;
    }
}

bool parameter_parse(const flowlab_parameter *parameter, const char *text, flowlab_value *value,
                     struct arena *arena, struct error *error)
{
    size_t count;
    const char **words = words_of(parameter, &count, arena);
    if (convert(parameter, arena_text(arena, text), text_find(text, words, count), value))
        return true;
    error_set(error, STATUS_BAD_INPUT, "'%s' must be %s, not '%s'", parameter->name,
              parameter_domain(parameter, arena), text);
    if (text_nearest(text, words, count))
        error_suggest(error, text, words, count);
    else if (is_number(parameter) && strchr(text, ','))
        error_append(error, "; write decimals with a point, and a list in [brackets]");
    return false;
}

const char *parameter_text(const flowlab_parameter *parameter, flowlab_value value,
                           struct arena *arena)
{
    size_t count;
    const char **words = words_of(parameter, &count, arena);
    switch (parameter->type) {
    case FLOWLAB_INTEGER:
        return words && value.integer < 0 ? words[-1 - value.integer]
                                          : arena_format(arena, "%" PRId64, value.integer);
    case FLOWLAB_REAL:
        return words && value.real < 0 ? words[(size_t)(-1 - value.real)]
                                       : arena_text(arena, text_exact(value.real).text);
    case FLOWLAB_BOOLEAN:
        return value.integer ? "true" : "false";
    case FLOWLAB_CHOICE:
        return words ? words[value.integer] : "";
    default:
        return value.text;
    }
}
