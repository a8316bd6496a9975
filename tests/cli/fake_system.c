// SPDX-License-Identifier: GPL-2.0
/*
 * Fakes the system interfaces that `textlcd status` reads, through the linker's --wrap.
 * Absolute paths resolve against the working directory, which also has these files:
 *
 *   interfaces    a line "LABEL FLAGS IPV4_ADDRESS" for each entry of getifaddrs()
 *   time_offset   seconds to add to CLOCK_MONOTONIC
 *   no_pidfd      if this file exists, pidfd_open() fails with EMFILE
 */

#include <arpa/inet.h>
#include <errno.h>
#include <glob.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <stdio.h>
#include <sys/statvfs.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

#define MAX_INTERFACES	128
#define BLOCKS_PER_GIB	262144

typeof(fopen) __real_fopen64;
typeof(glob) __real_glob64;
typeof(clock_gettime) __real_clock_gettime;
typeof(syscall) __real_syscall;

static struct fake_interface {
	struct ifaddrs entry;
	struct sockaddr_in address;
	char label[IF_NAMESIZE];
} interfaces[MAX_INTERFACES];

static const char *get_relative_path(const char *path)
{
	return path[0] == '/' ? path + 1 : path;
}

FILE *__wrap_fopen64(const char *path, const char *mode)
{
	return __real_fopen64(get_relative_path(path), mode);
}

int __wrap_glob64(const char *pattern, int flags, void *on_error, glob_t *paths)
{
	return __real_glob64(get_relative_path(pattern), flags, on_error, paths);
}

int __wrap_getifaddrs(struct ifaddrs **entries)
{
	FILE *file = __real_fopen64("interfaces", "r");

	*entries = NULL;
	for (int i = 0; file && i < MAX_INTERFACES; i++) {
		struct fake_interface *interface = &interfaces[i];
		char text[INET_ADDRSTRLEN];

		if (fscanf(file, "%15s %u %15s", interface->label, &interface->entry.ifa_flags,
			   text) != 3)
			break;
		interface->address.sin_family = AF_INET;
		interface->entry.ifa_name = interface->label;
		interface->entry.ifa_next = NULL;
		interface->entry.ifa_addr = NULL;
		if (inet_pton(AF_INET, text, &interface->address.sin_addr) == 1)
			interface->entry.ifa_addr = (struct sockaddr *)&interface->address;
		*entries = &interface->entry;
		entries = &interface->entry.ifa_next;
	}
	if (file)
		fclose(file);
	return 0;
}

void __wrap_freeifaddrs([[maybe_unused]] struct ifaddrs *entries)
{
}

int __wrap_uname(struct utsname *system)
{
	*system = (struct utsname){ .nodename = "pi.example" };
	return 0;
}

/* Reports half of 29 GiB as used, and a further 1 GiB as reserved. */
int __wrap_statvfs64([[maybe_unused]] const char *path, struct statvfs *usage)
{
	*usage = (struct statvfs){
		.f_frsize = 4096,
		.f_blocks = 30 * BLOCKS_PER_GIB,
		.f_bfree = 31 * BLOCKS_PER_GIB / 2,
		.f_bavail = 29 * BLOCKS_PER_GIB / 2,
	};
	return 0;
}

int __wrap_clock_gettime(clockid_t clock, struct timespec *now)
{
	FILE *file = __real_fopen64("time_offset", "r");
	int result = __real_clock_gettime(clock, now);
	int offset_s;

	if (file && fscanf(file, "%d", &offset_s) == 1)
		now->tv_sec += offset_s;
	if (file)
		fclose(file);
	return result;
}

/* The command calls syscall() only for pidfd_open(). */
long __wrap_syscall(long number, pid_t pid, unsigned int flags)
{
	if (access("no_pidfd", F_OK) < 0)
		return __real_syscall(number, pid, flags);
	errno = EMFILE;
	return -1;
}
