/* Structs that a plugin made may be shorter than this host's. They are read no further than their
 * size, into a copy whose later members are zero. */
#ifndef PLUGIN_WIDEN_H
#define PLUGIN_WIDEN_H

#include "base/memory.h"

#define WIDEN_END(type, member) (offsetof(type, member) + sizeof(((type *)0)->member))

/* `known` is the size in the plugin's version of the header. That is a limit, since a plugin that
 * copies one of the host's structs copies the host's size with it. And it stands in for a size
 * below `least`, which release 1.0 let a plugin leave unset. */
void widen_struct(void *copy, size_t size, const void *made, size_t least, size_t known);
/* The same for an item of an array. */
void widen_item(void *copy, size_t size, const void *array, size_t index);

/* These give the struct itself where it is whole. */
const flowlab_instance *widen_instance(const flowlab_instance *made, struct arena *arena);
const flowlab_scenarios *widen_scenarios(const flowlab_scenarios *made, struct arena *arena);

#endif
