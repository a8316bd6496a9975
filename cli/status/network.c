// SPDX-License-Identifier: GPL-2.0

#include <arpa/inet.h>
#include <fnmatch.h>
#include <ifaddrs.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "macros.h"
#include "network.h"

#define NO_DEFAULT_ROUTE	UINT64_MAX
#define MAX_DEFAULT_ROUTES	32
#define LINE_SIZE		256

/* IFA_F_TEMPORARY, _DADFAILED, _DEPRECATED and _TENTATIVE, in /proc/net/if_inet6. */
#define IPV6_UNSTABLE_MASK	(0x01 | 0x08 | 0x20 | 0x40)
#define IPV6_SCOPE_GLOBAL	0

#define HEX4			"[0-9a-f][0-9a-f][0-9a-f][0-9a-f]"

/* The address types, in ascending order of preference. */
enum address_type {
	ADDRESS_LINK_LOCAL_IPV4,
	ADDRESS_IPV6,
	ADDRESS_IPV4,
};

struct default_route {
	char interface[IF_NAMESIZE];
	unsigned int metric;
};

/**
 * struct address_selection - the addresses of the most preferred type found so far
 * @routes: the IPv4 default routes
 * @route_count: the number of entries in @routes
 * @type: the type of every entry in @addresses
 * @addresses: the result, sorted by route metric
 * @address_count: the number of entries in @addresses
 */
struct address_selection {
	struct default_route routes[MAX_DEFAULT_ROUTES];
	int route_count;
	enum address_type type;
	struct status_address *addresses;
	int address_count;
};

/* Name patterns of interfaces that reach only containers and VMs. br-lan does not match. */
static const char *const internal_interface_patterns[] = {
	"lo", "br-" HEX4 HEX4 HEX4, "cni*", "docker*", "flannel*", "hassio*", "lxcbr*", "lxdbr*",
	"podman*", "veth*", "virbr*",
};

static bool is_internal_interface(const char *interface)
{
	for (size_t i = 0; i < ARRAY_SIZE(internal_interface_patterns); i++) {
		if (fnmatch(internal_interface_patterns[i], interface, 0) == 0)
			return true;
	}
	return false;
}

static void read_default_routes(struct address_selection *selection)
{
	FILE *file = fopen("/proc/net/route", "re");
	char line[LINE_SIZE];

	if (!file)
		return;

	while (selection->route_count < MAX_DEFAULT_ROUTES && fgets(line, sizeof(line), file)) {
		struct default_route *route = &selection->routes[selection->route_count];
		unsigned int destination, mask;

		if (sscanf(line, "%15s %x %*s %*s %*s %*s %u %x", route->interface, &destination,
			   &route->metric, &mask) == 4 && !destination && !mask)
			selection->route_count++;
	}
	fclose(file);
}

static uint64_t get_route_metric(const struct address_selection *selection, const char *interface)
{
	uint64_t metric = NO_DEFAULT_ROUTE;

	for (int i = 0; i < selection->route_count; i++) {
		if (!strcmp(selection->routes[i].interface, interface))
			metric = MIN(metric, selection->routes[i].metric);
	}
	return metric;
}

static void add_candidate(struct address_selection *selection, const struct status_address *address,
			  enum address_type type)
{
	uint64_t metric = get_route_metric(selection, address->interface);
	struct status_address *addresses = selection->addresses;
	int index = 0;

	if (type < selection->type)
		return;
	if (metric == NO_DEFAULT_ROUTE && is_internal_interface(address->interface))
		return;
	if (type > selection->type) {
		selection->type = type;
		selection->address_count = 0;
	}

	for (; index < selection->address_count; index++) {
		if (!strcmp(addresses[index].interface, address->interface))
			return;
		if (get_route_metric(selection, addresses[index].interface) > metric)
			break;
	}
	if (index == STATUS_MAX_ADDRESSES)
		return;

	selection->address_count = MIN(selection->address_count + 1, STATUS_MAX_ADDRESSES);
	memmove(&addresses[index + 1], &addresses[index],
		(selection->address_count - index - 1) * sizeof(*addresses));
	addresses[index] = *address;
}

/* An interface without a carrier can retain its address, so IFF_RUNNING is required. */
static void add_ipv4_candidates(struct address_selection *selection, const struct ifaddrs *entries)
{
	for (const struct ifaddrs *entry = entries; entry; entry = entry->ifa_next) {
		const struct sockaddr_in *ipv4 = (const struct sockaddr_in *)entry->ifa_addr;
		struct status_address address;

		if (!ipv4 || ipv4->sin_family != AF_INET || !(entry->ifa_flags & IFF_RUNNING))
			continue;

		/* A secondary address can have a label such as "eth0:avahi". */
		snprintf(address.interface, sizeof(address.interface), "%.*s",
			 (int)strcspn(entry->ifa_name, ":"), entry->ifa_name);
		inet_ntop(AF_INET, &ipv4->sin_addr, address.text, sizeof(address.text));
		if (fnmatch("169.254.*", address.text, 0) == 0)
			add_candidate(selection, &address, ADDRESS_LINK_LOCAL_IPV4);
		else if (fnmatch("127.*", address.text, 0) != 0)
			add_candidate(selection, &address, ADDRESS_IPV4);
	}
}

static bool is_interface_running(const struct ifaddrs *entries, const char *interface)
{
	for (const struct ifaddrs *entry = entries; entry; entry = entry->ifa_next) {
		if (!strcmp(entry->ifa_name, interface))
			return entry->ifa_flags & IFF_RUNNING;
	}
	return false;
}

/* Returns false unless @line has a stable global address. */
static bool parse_ipv6_line(const char *line, struct status_address *address)
{
	unsigned int scope, flags;
	struct in6_addr ipv6;

	if (sscanf(line, "%*s %*s %*s %x %x %15s", &scope, &flags, address->interface) != 3)
		return false;
	if (scope != IPV6_SCOPE_GLOBAL || (flags & IPV6_UNSTABLE_MASK))
		return false;

	for (size_t i = 0; i < sizeof(ipv6.s6_addr); i++) {
		if (sscanf(line + 2 * i, "%2hhx", &ipv6.s6_addr[i]) != 1)
			return false;
	}
	return inet_ntop(AF_INET6, &ipv6, address->text, sizeof(address->text));
}

/* getifaddrs() does not report whether an IPv6 address is temporary or deprecated. */
static void add_ipv6_candidates(struct address_selection *selection, const struct ifaddrs *entries)
{
	FILE *file = fopen("/proc/net/if_inet6", "re");
	struct status_address address;
	char line[LINE_SIZE];

	if (!file)
		return;

	while (fgets(line, sizeof(line), file)) {
		if (parse_ipv6_line(line, &address) &&
		    is_interface_running(entries, address.interface))
			add_candidate(selection, &address, ADDRESS_IPV6);
	}
	fclose(file);
}

int status_list_addresses(struct status_address addresses[STATUS_MAX_ADDRESSES])
{
	struct address_selection selection = { .addresses = addresses };
	struct ifaddrs *entries;

	if (getifaddrs(&entries) < 0)
		return 0;

	read_default_routes(&selection);
	add_ipv4_candidates(&selection, entries);
	if (selection.type != ADDRESS_IPV4)
		add_ipv6_candidates(&selection, entries);
	freeifaddrs(entries);
	return selection.address_count;
}
