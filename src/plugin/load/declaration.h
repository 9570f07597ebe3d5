/* What a plugin declares of itself: read from its code, checked, and passed between processes. */
#ifndef PLUGIN_LOAD_DECLARATION_H
#define PLUGIN_LOAD_DECLARATION_H

#include "plugin/load/module.h"

/* Fills the module's compiler, version and components from the symbol that the plugin exports. */
bool declaration_read(struct module *module, const flowlab_module *exported, struct arena *arena,
                      struct error *error);
void declaration_pack(const struct module *module, struct buffer *out);
void declaration_unpack(struct module *module, struct unpacker *unpacker, struct arena *arena);
/* Takes the callbacks and constants from the same plugin as this process has loaded it. */
bool declaration_bind(struct module *module, const struct module *loaded, struct error *error);

#endif
