/* `python`: an existing function, which knows nothing of flowlab, as a heuristic. */
#include "python.h"

enum { FILE_NAME, FUNCTION };

static int accept_function(const flowlab_call *call, const flowlab_instance *instance);
static int call_function(const flowlab_call *call, const flowlab_instance *instance,
                         flowlab_job *sequence);

/* python/_flowlab_functions.py reads these by their names. */
static const char *phrase(const flowlab_call *call, const flowlab_instance *instance)
{
    (void)instance;
    return *call->parameters[FUNCTION].text ? "the Python function {function} in {file}{...}"
                                            : "the Python function in {file}{...}";
}

static const flowlab_parameter parameters[] = {
    [FILE_NAME] = FLOWLAB_PARAMETER("file", FLOWLAB_PATH, NULL, 0, 0, NULL,
                                    "the Python file; see man flowlab-heuristics", 0),
    [FUNCTION] = FLOWLAB_PARAMETER("function", FLOWLAB_TEXT, "", 0, 0, NULL,
                                   "by default the one named like the file, or its only one", 0),
    FLOWLAB_CHOICE_PARAMETER("times", "midpoints", "midpoints|lower|upper|bounds",
                             "what the matrix holds; bounds are L1 U1 L2 U2 ..."),
    FLOWLAB_CHOICE_PARAMETER("rows", "jobs", "jobs|machines", "of the matrix"),
    FLOWLAB_CHOICE_PARAMETER("matrix", "auto", "auto|lists|numpy",
                             "its type; by default as the file's habits suggest"),
    FLOWLAB_PARAMETER("inputs", FLOWLAB_PATH, "", 0, 0, NULL,
                      "files that it reads, apart from modules", 0),
    FLOWLAB_PARAMETER("OTHER", FLOWLAB_TEXT, NULL, 0, 0, NULL,
                      "an argument of the function, by its name", FLOWLAB_ANY_NAME),
};

static const flowlab_component components[] = {{
    FLOWLAB_COMPONENT(FLOWLAB_HEURISTIC, "python", "The order that your Python function returns"),
    FLOWLAB_PARAMETERS(parameters),
    .accept = accept_function,
    .sequence = call_function,
    .phrase = phrase,
}};

static int call_function(const flowlab_call *call, const flowlab_instance *instance,
                         flowlab_job *sequence)
{
    return python_call(call, interpreter_find(call->parameters[FILE_NAME].text, false),
                       call->parameters[FUNCTION].text, components, instance, sequence);
}

static int accept_function(const flowlab_call *call, const flowlab_instance *instance)
{
    return call_function(call, instance, NULL);
}

FLOWLAB_EXPORT(components);
