/* Typed parameters: from a user's text to a checked value, and back. */
#ifndef PLUGIN_LOAD_PARAMETER_H
#define PLUGIN_LOAD_PARAMETER_H

#include "base/error.h"
#include "base/memory.h"

enum { MOST_PARAMETERS = 100 };

bool parameter_check_declaration(const flowlab_parameter *parameter, struct arena *arena,
                                 struct error *error);
bool parameter_parse(const flowlab_parameter *parameter, const char *text, flowlab_value *value,
                     struct arena *arena, struct error *error);
/* The one spelling of a value, whichever way it was written. */
const char *parameter_text(const flowlab_parameter *parameter, flowlab_value value,
                           struct arena *arena);
/* What it takes: "a whole number from 1 to 1000". */
const char *parameter_domain(const flowlab_parameter *parameter, struct arena *arena);

#endif
