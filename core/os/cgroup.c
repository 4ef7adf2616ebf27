#include "os/cgroup.h"

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint32_t lesser(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

static bool lists_cpu(const char *list)
{
    for (;;) {
        size_t length = strcspn(list, ",");
        if (length == 3 && memcmp(list, "cpu", 3) == 0)
            return true;
        if (!list[length])
            return false;
        list += length + 1;
    }
}

/* The file's word at `index` as a number. "max", "-1" and anything unreadable give zero or less. */
static long long read_number(const char *directory, const char *name, int index)
{
    char path[PATH_MAX], line[64];
    if (snprintf(path, sizeof path, "%s/%s", directory, name) >= (int)sizeof path)
        return 0;
    FILE *file = fopen(path, "re");
    if (!file)
        return 0;
    char *rest = fgets(line, sizeof line, file), *word = NULL, *end;
    (void)fclose(file);
    for (int i = 0; i <= index; i++)
        word = strsep(&rest, " \n");
    if (!word)
        return 0;
    long long number = strtoll(word, &end, 10);
    return *end ? 0 : number;
}

static uint32_t quota_at(const char *directory, bool unified)
{
    long long quota = read_number(directory, unified ? "cpu.max" : "cpu.cfs_quota_us", 0);
    if (quota <= 0)
        return NO_QUOTA;
    long long period =
        unified ? read_number(directory, "cpu.max", 1) : read_number(directory, "cpu.cfs_period_us", 0);
    if (period <= 0)
        return NO_QUOTA;
    long long processors = (quota - 1) / period + 1;
    return processors < NO_QUOTA ? (uint32_t)processors : NO_QUOTA;
}

/* A mount shows the part of the hierarchy below `root`, which in a container is often the group itself. */
static uint32_t quota_under_mount(const char *group, const char *root, const char *mount_point, bool unified)
{
    size_t shared = strcmp(root, "/") == 0 ? 0 : strlen(root);
    if (strncmp(group, root, shared) != 0 || (group[shared] != '/' && group[shared] != '\0'))
        return NO_QUOTA;
    const char *below = group + shared;
    /* The group lies outside the process's cgroup namespace. */
    if (strncmp(below, "/..", 3) == 0 && (below[3] == '/' || below[3] == '\0'))
        return NO_QUOTA;

    char directory[PATH_MAX];
    if (snprintf(directory, sizeof directory, "%s%s", mount_point, below) >= (int)sizeof directory)
        return NO_QUOTA;
    uint32_t quota = NO_QUOTA;
    for (;;) {
        quota = lesser(quota, quota_at(directory, unified));
        char *last = strrchr(directory + strlen(mount_point), '/');
        if (!last)
            return quota;
        *last = '\0';
    }
}

/* mountinfo writes a space, a tab, a newline or a backslash as a backslash and three octal digits. */
static char *unescape(char *text)
{
    char *to = text;
    for (const char *from = text; *from; to++) {
        if (from[0] == '\\' && strspn(from + 1, "01234567") >= 3) {
            *to = (char)((from[1] - '0') << 6 | (from[2] - '0') << 3 | (from[3] - '0'));
            from += 4;
        } else {
            *to = *from++;
        }
    }
    *to = '\0';
    return text;
}

/* A line is "id parent device root mount-point options [tags] - type source options". */
static uint32_t quota_by_mount_line(char *line, const char *group, bool unified)
{
    char *tail = strstr(line, " - ");
    if (!tail)
        return NO_QUOTA;
    *tail = '\0';
    tail += 3;
    const char *type = strsep(&tail, " ");
    strsep(&tail, " ");
    const char *options = strsep(&tail, " \n");
    if (!options || strcmp(type, unified ? "cgroup2" : "cgroup") != 0 || (!unified && !lists_cpu(options)))
        return NO_QUOTA;
    for (int i = 0; i < 3; i++)
        strsep(&line, " ");
    char *root = strsep(&line, " "), *mount_point = strsep(&line, " ");
    return mount_point ? quota_under_mount(group, unescape(root), unescape(mount_point), unified) : NO_QUOTA;
}

static uint32_t quota_of_group(const char *mounts_path, const char *group, bool unified)
{
    FILE *mounts = fopen(mounts_path, "re");
    if (!mounts)
        return NO_QUOTA;
    uint32_t quota = NO_QUOTA;
    char *line = NULL;
    size_t capacity = 0;
    while (getline(&line, &capacity, mounts) > 0)
        quota = lesser(quota, quota_by_mount_line(line, group, unified));
    free(line);
    (void)fclose(mounts);
    return quota;
}

/* A line is "id:controllers:group". Version 2 lists no controllers. */
uint32_t cgroup_processor_quota(const char *groups_path, const char *mounts_path)
{
    FILE *groups = fopen(groups_path, "re");
    if (!groups)
        return NO_QUOTA;
    uint32_t quota = NO_QUOTA;
    char *line = NULL;
    size_t capacity = 0;
    while (getline(&line, &capacity, groups) > 0) {
        char *rest = line;
        strsep(&rest, ":");
        const char *controllers = strsep(&rest, ":"), *group = strsep(&rest, "\n");
        if (group && (!*controllers || lists_cpu(controllers)))
            quota = lesser(quota, quota_of_group(mounts_path, group, !*controllers));
    }
    free(line);
    (void)fclose(groups);
    return quota;
}
