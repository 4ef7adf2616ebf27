#include "os/environment.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool os_environment_path(const char *variable, struct text *path)
{
#ifdef __linux__
    const char *rest = secure_getenv(variable);
#else
    const char *rest = issetugid() ? NULL : getenv(variable);
#endif
    if (!rest || !*rest)
        return false;
    for (const char *mark; (mark = strstr(rest, "%p")); rest = mark + 2) {
        text_add(path, rest, (size_t)(mark - rest));
        text_format(path, "%ld", (long)getpid());
    }
    text_add(path, rest, strlen(rest));
    return true;
}
