#include "plugin/widen.h"

_Static_assert(sizeof(flowlab_instance) == WIDEN_END(flowlab_instance, data) &&
                   sizeof(flowlab_bounds) == WIDEN_END(flowlab_bounds, upper) &&
                   sizeof(flowlab_scenarios) == WIDEN_END(flowlab_scenarios, data),
               "one of these has grown: its known size must now follow the plugin's abi_minor");

static size_t stated_size(const void *made)
{
    size_t size;
    memcpy(&size, made, sizeof size);
    return size;
}

void widen_struct(void *copy, size_t size, const void *made, size_t least, size_t known)
{
    const size_t stated = stated_size(made);
    memset(copy, 0, size);
    memcpy(copy, made, stated < least ? known : size_min(stated, known));
    memcpy(copy, &size, sizeof size);
}

void widen_item(void *copy, size_t size, const void *array, size_t index)
{
    const size_t stride = stated_size(array);
    memset(copy, 0, size);
    memcpy(copy, (const char *)array + index * stride, size_min(size, stride));
}

const flowlab_instance *widen_instance(const flowlab_instance *made, struct arena *arena)
{
    if (made->size == sizeof *made)
        return made;
    flowlab_instance *copy = NEW(arena, flowlab_instance, 1);
    widen_struct(copy, sizeof *copy, made, WIDEN_END(flowlab_instance, upper), sizeof *copy);
    if (!copy->data)
        copy->data_count = 0;
    return copy;
}

const flowlab_scenarios *widen_scenarios(const flowlab_scenarios *made, struct arena *arena)
{
    const flowlab_instance *instance = widen_instance(made->instance, arena);
    if (made->size == sizeof *made && instance == made->instance)
        return made;
    flowlab_scenarios *copy = NEW(arena, flowlab_scenarios, 1);
    widen_struct(copy, sizeof *copy, made, WIDEN_END(flowlab_scenarios, times), sizeof *copy);
    copy->instance = instance;
    if (!copy->data)
        copy->data = NEW(arena, const double *, instance->data_count);
    return copy;
}
