#ifndef OS_ENVIRONMENT_H
#define OS_ENVIRONMENT_H

#include "base/text.h"

/* Adds the path that an environment variable holds, with the process's id for each %p. False if it is unset
 * or empty, or if the process has privileges that whoever set it may lack. */
bool os_environment_path(const char *variable, struct text *path);

#endif
