/* What the dynamic linker has made of a plugin that this process has loaded. */
#ifndef PLUGIN_LOAD_SYMBOLS_H
#define PLUGIN_LOAD_SYMBOLS_H

#include "plugin/load/module.h"

/* The libraries that it links, directly or not, apart from those below /lib and /usr/lib. */
struct module_names symbols_own_libraries(void *handle, struct arena *arena);

/* Names that the plugin or one of those libraries defines and uses, but for which it gets the
 * definition of one of flowlab's libraries: `gamma` is libm's. */
struct module_names symbols_captured(void *handle, struct arena *arena);
/* Its C++ variables of which a process has only one, whatever plugins define them. */
struct module_names symbols_unique(void *handle, struct arena *arena);
/* Runs the destructors of the plugin and of all that was loaded after it, as `exit` would. */
void symbols_run_destructors(void *handle);
/* A C++ name as it is written, "Rule::weights", where the C++ library is there to tell. */
const char *symbols_readable(const char *name, struct arena *arena);

#endif
