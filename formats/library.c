#include "formats/library.h"

#include <dlfcn.h>
#include <errno.h>
#include <string.h>

_Static_assert(sizeof(void *) == sizeof(void (*)(void)), "POSIX gives both pointers one form");

static bool find_functions(void *handle, const char *names, char *pointers)
{
    for (const char *name = names; *name; name += strlen(name) + 1) {
        void *const function = dlsym(handle, name);
        if (!function)
            return false;
        memcpy(pointers, &function, sizeof function);
        pointers += sizeof function;
    }
    return true;
}

nsp_status nsp_library_load(nsp_task *task, const char *source, const nsp_library *library,
                            void *pointers)
{
    errno = 0;
    void *const handle = dlopen(library->file, RTLD_LAZY | RTLD_LOCAL);
    if (handle && find_functions(handle, library->functions, pointers))
        return NSP_OK;
    if (errno == ENOMEM)
        return NSP_ERR_NO_MEMORY;
    return nsp_fail_at(task, NSP_ERR_UNSUPPORTED, &(nsp_place){.source = source},
                       "this needs %s, which cannot be loaded; on Debian, install %s",
                       library->file, library->package);
}
