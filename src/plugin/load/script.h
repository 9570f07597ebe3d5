/* Plugins in other languages, opened through the loader of each. */
#ifndef PLUGIN_LOAD_SCRIPT_H
#define PLUGIN_LOAD_SCRIPT_H

#include "plugin/load/module.h"

/* `loader` is that plugin's handle. Adds the files that the script consists of to `files`. NULL on
 * failure. */
const flowlab_module *script_open(const struct module *module, void *loader,
                                  struct module_names *files, struct arena *arena,
                                  struct error *error);

#endif
