/* SPDX-License-Identifier: GPL-2.0 */
/* The IP addresses at which the local host is reachable from other hosts. */
#ifndef STATUS_NETWORK_H
#define STATUS_NETWORK_H

#include <net/if.h>
#include <netinet/in.h>

#define STATUS_MAX_ADDRESSES	32

struct status_address {
	char interface[IF_NAMESIZE];
	char text[INET6_ADDRSTRLEN];
};

/*
 * Stores one address for each connected interface that has an address of the preferred available
 * type: routable IPv4, then IPv6, then link-local IPv4. Interfaces with a default route are sorted
 * first, by route metric. Returns the number of addresses.
 */
int status_list_addresses(struct status_address addresses[STATUS_MAX_ADDRESSES]);

#endif
