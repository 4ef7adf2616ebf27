/* Addresses as text. */
#ifndef IO_ADDRESS_H
#define IO_ADDRESS_H

#include "mainspring/address.h"

/* MSP_BAD_ADDRESS unless the family is known and a Unix name is within its limit. */
msp_status address_check(const msp_address *address);

/* As address_check, and refuses a Unix address with no name, which nobody can reach. */
msp_status address_check_named(const msp_address *address);

msp_status address_parse(const char *text, msp_address *address);
msp_status address_format(const msp_address *address, char *text, size_t capacity);

/* Reorders addresses so that the families take turns, and otherwise keeps their order. */
void addresses_interleave(msp_address *addresses, size_t count);

#endif
