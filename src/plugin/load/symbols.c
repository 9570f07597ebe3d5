#include "plugin/load/symbols.h"

#include "base/index.h"

#include <dlfcn.h>
#include <limits.h>
#include <link.h>
#include <stdlib.h>

typedef ElfW(Dyn) dynamic_entry;
typedef ElfW(Rela) relocation;
typedef ElfW(Sym) symbol;

#if __ELF_NATIVE_CLASS == 64
#define SYMBOL_OF(relocation) ELF64_R_SYM((relocation)->r_info)
#else
#define SYMBOL_OF(relocation) ELF32_R_SYM((relocation)->r_info)
#endif

struct objects {
    const struct link_map **items;
    size_t count;
};

static size_t value_of(const struct link_map *object, int tag)
{
    for (const dynamic_entry *entry = object->l_ld; entry->d_tag != DT_NULL; entry++)
        if (entry->d_tag == tag)
            return entry->d_un.d_val;
    return 0;
}

static const char *address_in(const struct link_map *object, size_t offset)
{
    return (const char *)(object->l_addr + offset); // NOLINT(performance-no-int-to-ptr)
}

/* On most processors the linker has added the object's address already. */
static const char *table_of(const struct link_map *object, int tag)
{
    const size_t value = value_of(object, tag);
    return address_in(object, value < object->l_addr ? value : value - object->l_addr);
}

static const struct link_map *object_of(void *handle)
{
    const struct link_map *object = NULL;
    dlinfo(handle, RTLD_DI_LINKMAP, &object);
    return object;
}

static bool is_the_systems(const struct link_map *object)
{
    static const char *const roots[] = {"/lib/",     "/lib32/",     "/lib64/",
                                        "/usr/lib/", "/usr/lib32/", "/usr/lib64/"};
    char path[PATH_MAX];
    if (!realpath(object->l_name, path))
        return true;
    for (size_t i = 0; i < COUNT(roots); i++)
        if (text_starts_with(path, roots[i]))
            return true;
    return false;
}

static bool is_among(const struct objects *objects, const struct link_map *object)
{
    for (size_t i = 0; i < objects->count; i++)
        if (objects->items[i] == object)
            return true;
    return false;
}

/* A library that is linked by its path can be written $ORIGIN/NAME, which only the linker expands.
 */
static const struct link_map *find_needed(const struct link_map *object, const char *name)
{
    void *handle = dlopen(name, RTLD_LAZY | RTLD_NOLOAD);
    const struct link_map *found = handle ? object_of(handle) : NULL;
    const char *last_part = strrchr(name, '/');
    for (; !found && last_part && object; object = object->l_next)
        if (text_ends_with(object->l_name, last_part))
            found = object;
    return found;
}

/* The plugin first. */
static struct objects own_objects(void *handle, struct arena *arena)
{
    struct objects objects = {0};
    *PUSH(arena, objects.items, objects.count) = object_of(handle);
    for (size_t i = 0; i < objects.count; i++) {
        const struct link_map *object = objects.items[i];
        const char *strings = table_of(object, DT_STRTAB);
        for (const dynamic_entry *entry = object->l_ld; entry->d_tag != DT_NULL; entry++) {
            const struct link_map *needed =
                entry->d_tag == DT_NEEDED ? find_needed(object, strings + entry->d_un.d_val) : NULL;
            if (needed && !is_among(&objects, needed) && !is_the_systems(needed))
                *PUSH(arena, objects.items, objects.count) = needed;
        }
    }
    return objects;
}

struct module_names symbols_own_libraries(void *handle, struct arena *arena)
{
    const struct objects objects = own_objects(handle, arena);
    struct module_names paths = {0};
    for (size_t i = 1; i < objects.count; i++)
        *PUSH(arena, paths.items, paths.count) = objects.items[i]->l_name;
    return paths;
}

/* The C++ library's templates are in many objects, and the same in all. */
static bool is_standard_cpp(const char *name)
{
    if (!text_starts_with(name, "_Z"))
        return false;
    name += strspn(name, "_ZGVTINKR");
    name += text_starts_with(name, "SN") ? 2 : text_starts_with(name, "SS") ? 1 : 0;
    return (name[0] == 'S' && name[1] && strchr("tasiod", name[1])) ||
           text_starts_with(name, "9__gnu_cxx") || text_starts_with(name, "nwmPv") ||
           text_starts_with(name, "dlPvS_");
}

/* A place where an object uses a name that the linker looks up. */
struct use {
    const symbol *symbol;
    const char *name;
    const char *slot; /* where the linker has put the address */
};

static const struct use *find_uses(const struct link_map *object, size_t *count,
                                   struct arena *arena)
{
    static const int tables[][2] = {{DT_RELA, DT_RELASZ}, {DT_JMPREL, DT_PLTRELSZ}};
    const symbol *symbols = (const symbol *)table_of(object, DT_SYMTAB);
    const char *strings = table_of(object, DT_STRTAB);
    struct use *uses = NULL;
    *count = 0;
    for (size_t t = 0; value_of(object, DT_PLTREL) != DT_REL && t < COUNT(tables); t++) {
        const relocation *relocations = (const relocation *)table_of(object, tables[t][0]);
        for (size_t i = 0; i < value_of(object, tables[t][1]) / sizeof(relocation); i++) {
            const symbol *used = &symbols[SYMBOL_OF(&relocations[i])];
            const char *name = strings + used->st_name;
            if (*name && used->st_other % 4 == STV_DEFAULT && !is_standard_cpp(name))
                *PUSH(arena, uses, *count) =
                    (struct use){used, name, address_in(object, relocations[i].r_offset)};
        }
    }
    return uses;
}

static const struct link_map *owner_of(const void *address)
{
    Dl_info unused;
    void *owner = NULL;
    return dladdr1(address, &unused, &owner, RTLD_DL_LINKMAP) ? owner : NULL;
}

/* Only the slot tells what a name was bound to: dlsym does not see glibc's obsolete `step`. */
static bool is_captured(void *handle, const struct objects *own, const struct use *use)
{
    const void *bound;
    const void *meant = dlsym(handle, use->name);
    memcpy(&bound, use->slot, sizeof bound);
    return meant && meant != bound && ELF64_ST_TYPE(use->symbol->st_info) != STT_TLS &&
           is_among(own, owner_of(meant)) && owner_of(bound) && !is_among(own, owner_of(bound));
}

struct module_names symbols_captured(void *handle, struct arena *arena)
{
    const struct objects objects = own_objects(handle, arena);
    struct index names = {0};
    for (size_t i = 0; i < objects.count; i++) {
        size_t count;
        const struct use *uses = find_uses(objects.items[i], &count, arena);
        for (size_t u = 0; u < count; u++)
            if (is_captured(handle, &objects, &uses[u]))
                index_add(&names, arena, uses[u].name);
    }
    return (struct module_names){names.texts, names.count};
}

struct module_names symbols_unique(void *handle, struct arena *arena)
{
    struct index names = {0};
    size_t count;
    const struct use *uses = find_uses(object_of(handle), &count, arena);
    for (size_t u = 0; u < count; u++)
        if (ELF64_ST_BIND(uses[u].symbol->st_info) == STB_GNU_UNIQUE)
            index_add(&names, arena, uses[u].name);
    return (struct module_names){names.texts, names.count};
}

void symbols_run_destructors(void *handle)
{
    typedef void destructor(void);
    for (const struct link_map *object = object_of(handle); object; object = object->l_next) {
        destructor *const *destructors = (destructor *const *)table_of(object, DT_FINI_ARRAY);
        for (size_t i = value_of(object, DT_FINI_ARRAYSZ) / sizeof *destructors; i-- > 0;)
            destructors[i]();
    }
}

const char *symbols_readable(const char *name, struct arena *arena)
{
    typedef char *demangler(const char *name, char *room, size_t *length, int *status);
    void *library = text_starts_with(name, "_Z") ? dlopen("libstdc++.so.6", RTLD_LAZY) : NULL;
    demangler *demangle = library ? (demangler *)dlsym(library, "__cxa_demangle") : NULL;
    char *readable = demangle ? demangle(name, NULL, NULL, NULL) : NULL;
    name = readable ? arena_text(arena, readable) : name;
    free(readable);
    return name;
}
