/* A few players, each with a transaction and a waker's context, so that one thread can interleave their
 * attempts in a known order; and variables that hold a number, zero at first. */
#ifndef PROTECTED_ATTEMPTS_H
#define PROTECTED_ATTEMPTS_H

#include "support/support.h"

enum { A, B, C, D, PLAYERS };

extern struct test_waker wakers[PLAYERS];
extern msp_transaction transactions[PLAYERS];
extern msp_variable x, y, z;

void players_start(void);
void players_end(void);

#define Promise(suite, name) Test(suite, name, .init = players_start, .fini = players_end)

msp_variable number_create(void);

msp_status begin(int who);
msp_status commit(int who);
msp_status retry(int who);
msp_status put(int who, msp_variable variable, int64_t value);
msp_status look(int who, msp_variable variable);

/* A read that must succeed. */
int64_t get(int who, msp_variable variable);

/* Whole transactions of a bystander's, which must commit at the first attempt and without waiting. */
void assign(msp_variable variable, int64_t value);
int64_t value_of(msp_variable variable);

/* Makes the player lose so many attempts that its next takes the fair lock. */
void earn_fair_lock(int who);

#endif
