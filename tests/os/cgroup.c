#include "os/cgroup.h"
#include "support/support.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static char folder[] = "/tmp/mainspring-cgroup-XXXXXX";

static void enter(void)
{
    cr_assert_not_null(mkdtemp(folder));
    cr_assert_eq(chdir(folder), 0);
}

static int remove_one(const char *path, const struct stat *file, int type, struct FTW *place)
{
    (void)file, (void)type, (void)place;
    return remove(path);
}

static void leave(void)
{
    cr_assert_eq(nftw(folder, remove_one, 8, FTW_DEPTH | FTW_PHYS), 0);
}

static void put(const char *path, const char *text)
{
    char parent[128];
    for (const char *slash = path; (slash = strchr(slash + 1, '/'));) {
        (void)snprintf(parent, sizeof parent, "%.*s", (int)(slash - path), path);
        mkdir(parent, 0700);
    }
    FILE *file = fopen(path, "w");
    cr_assert(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

static uint32_t quota(const char *groups, const char *mounts)
{
    put("groups", groups);
    put("mounts", mounts);
    return cgroup_processor_quota("groups", "mounts");
}

#define UNIFIED                                                                                              \
    "22 1 8:1 / / rw - ext4 /dev/sda rw\n30 22 0:26 / v2 rw,nosuid shared:4 - cgroup2 cgroup2 rw\n"

Test(cgroup, a_quota_is_rounded_up_and_anything_else_is_no_quota, .init = enter, .fini = leave)
{
    static const struct {
        const char *text;
        uint32_t processors;
    } cases[] = {
        {"200000 100000\n", 2},
        {"200001 100000\n", 3},
        {"1000 100000", 1},
        {"max 100000\n", NO_QUOTA},
        {"", NO_QUOTA},
        {"100000\n", NO_QUOTA},
        {"100000 0\n", NO_QUOTA},
        {"-5 100000\n", NO_QUOTA},
        {"12x 100000\n", NO_QUOTA},
        {"99999999999999999999999 1\n", NO_QUOTA},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        put("v2/cpu.max", cases[i].text);
        cr_assert_eq(quota("0::/\n", UNIFIED), cases[i].processors, "%s", cases[i].text);
    }
}

Test(cgroup, the_tightest_of_the_group_and_those_above_it_holds, .init = enter, .fini = leave)
{
    put("cpu.max", "1 100000\n"); /* outside the mount */
    put("v2/a/cpu.max", "300000 100000\n");
    put("v2/a/b:c/cpu.max", "max 100000\n");
    put("v2/a/b:c/d/cpu.max", "800000 100000\n");
    cr_assert_eq(quota("0::/a/b:c/d\n", UNIFIED), 3);
    put("v2/a/b:c/d/cpu.max", "100000 50000\n");
    cr_assert_eq(quota("0::/a/b:c/d\n", UNIFIED), 2);
    cr_assert_eq(quota("0::/other\n", UNIFIED), NO_QUOTA);
    cr_assert_eq(quota("0::/../v2/a\n", UNIFIED), NO_QUOTA);
}

Test(cgroup, version_one_is_found_beside_version_two_and_cpuset, .init = enter, .fini = leave)
{
    const char *groups = "5:cpuset:/set\n4:cpuacct,cpu:/job\n0::/job\n";
    const char *mounts = UNIFIED "31 22 0:27 / sets rw - cgroup cgroup rw,cpuset\n"
                                 "32 22 0:28 / v1 rw - cgroup cgroup rw,cpu,cpuacct\n";
    put("sets/job/cpu.cfs_quota_us", "1000\n");
    put("sets/job/cpu.cfs_period_us", "100000\n");
    put("v1/job/cpu.cfs_period_us", "100000\n");
    put("v1/job/cpu.cfs_quota_us", "-1\n");
    cr_assert_eq(quota(groups, mounts), NO_QUOTA);
    put("v1/job/cpu.cfs_quota_us", "350000\n");
    cr_assert_eq(quota(groups, mounts), 4);
}

Test(cgroup, a_container_s_mount_of_its_own_group_is_followed, .init = enter, .fini = leave)
{
    const char *mounts = "32 22 0:28 /pod\\0401 my\\040cpu ro master:9 - cgroup2 none rw\n";
    put("my cpu/cpu.max", "500000 100000\n");
    put("my cpu/inner/cpu.max", "200000 100000\n");
    cr_assert_eq(quota("0::/pod 1\n", mounts), 5);
    cr_assert_eq(quota("0::/pod 1/inner\n", mounts), 2);
    cr_assert_eq(quota("0::/pod 12\n", mounts), NO_QUOTA);
}

Test(cgroup, files_that_are_missing_or_cut_short_set_no_quota, .init = enter, .fini = leave)
{
    cr_assert_eq(cgroup_processor_quota("groups", "mounts"), NO_QUOTA);
    put("v2/cpu.max", "200000 100000\n");
    char mounts[] = UNIFIED;
    for (size_t length = strlen(mounts) - strlen("rw\n"); length-- > 0;) {
        mounts[length] = '\0';
        cr_assert_eq(quota("0::/\n", mounts), NO_QUOTA, "%s", mounts);
    }
    cr_assert_eq(quota("\n0\n0:\n", UNIFIED), NO_QUOTA);
    cr_assert_eq(quota("0::/\n", " - cgroup2 none rw\n"), NO_QUOTA);
}
