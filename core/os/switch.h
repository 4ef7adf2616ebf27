/* The context switch, for x86-64 and AArch64.
 *
 * A processor predicts each return from a stack of the calls that it has seen, and a switch made with a
 * call and a return spoils that stack in both directions. So the resumer's side is inline, and jumps. When
 * a coroutine suspends, its calls stay on top of the predictor's stack; the next one to be resumed has
 * usually suspended through the same calls, and all of its returns are predicted. That holds as long as the
 * resumer does not itself return between the two.
 *
 * The floating-point environment is not switched: it belongs to the thread, as it does for futures.
 */
#ifndef OS_SWITCH_H
#define OS_SWITCH_H

#include <stdbool.h>

/* The assembly knows these offsets. */
struct switch_point {
    void (*code)(void); /* where the coroutine goes on, */
    void *stack;        /* and with which stack pointer */
    void *resumer_code, *resumer_stack, *resumer_frame, *resumer_base;
};

/* False on another processor, or under a hardware shadow stack. */
bool switch_supported(void);

/* The first switch_in calls `run(argument)` on the stack below `top`, which is aligned to 16 bytes. When
 * `run` returns, so does that or a later switch_in. */
void switch_prepare(struct switch_point *point, void *top, void (*run)(void *), void *argument);

/* From the coroutine: makes switch_in return, and itself returns at the next switch_in. */
void switch_out(struct switch_point *point) __attribute__((visibility("hidden")));

/* switch_in declares the registers lost, so the compiler saves just those that are live. The frame pointer
 * and Clang's base pointer cannot be declared, and are kept in the switch point. */
#if defined(__x86_64__)

#ifdef __AVX512F__
#define SWITCH_WIDE_REGISTERS                                                                                \
    "xmm16", "xmm17", "xmm18", "xmm19", "xmm20", "xmm21", "xmm22", "xmm23", "xmm24", "xmm25", "xmm26",       \
        "xmm27", "xmm28", "xmm29", "xmm30", "xmm31", "k0", "k1", "k2", "k3", "k4", "k5", "k6", "k7",
#else
#define SWITCH_WIDE_REGISTERS
#endif

#ifdef __APX_F__
#define SWITCH_EXTRA_REGISTERS                                                                               \
    "r16", "r17", "r18", "r19", "r20", "r21", "r22", "r23", "r24", "r25", "r26", "r27", "r28", "r29", "r30", \
        "r31",
#else
#define SWITCH_EXTRA_REGISTERS
#endif

static inline __attribute__((always_inline)) void switch_in(struct switch_point *point)
{
    __asm__ volatile("leaq 1f(%%rip), %%rax\n"
                     "movq %%rax, 16(%%rdi)\n"
                     "movq %%rsp, 24(%%rdi)\n"
                     "movq %%rbp, 32(%%rdi)\n"
                     "movq %%rbx, 40(%%rdi)\n"
                     "jmpq *(%%rdi)\n"
                     "1: endbr64\n"
                     : "+D"(point)
                     :
                     : "rax", "rcx", "rdx", "rsi", "r8", "r9", "r10", "r11", "r12", "r13", "r14", "r15",
                       "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7", "xmm8", "xmm9",
                       "xmm10", "xmm11", "xmm12", "xmm13", "xmm14", "xmm15", "st", "st(1)", "st(2)", "st(3)",
                       "st(4)", "st(5)", "st(6)", "st(7)", SWITCH_WIDE_REGISTERS SWITCH_EXTRA_REGISTERS "cc",
                       "memory");
}

#elif defined(__aarch64__)

#ifdef __ARM_FEATURE_SVE
#define SWITCH_WIDE_REGISTERS                                                                                \
    "p0", "p1", "p2", "p3", "p4", "p5", "p6", "p7", "p8", "p9", "p10", "p11", "p12", "p13", "p14", "p15",
#else
#define SWITCH_WIDE_REGISTERS
#endif

/* Apple keeps x18 for the system. */
#ifdef __APPLE__
#define SWITCH_EXTRA_REGISTERS
#else
#define SWITCH_EXTRA_REGISTERS "x18",
#endif

/* "hint #36" marks a branch target. */
static inline __attribute__((always_inline)) void switch_in(struct switch_point *point)
{
    register struct switch_point *first __asm__("x0") = point;
    __asm__ volatile("adr x1, 1f\n"
                     "mov x2, sp\n"
                     "stp x1, x2, [x0, #16]\n"
                     "stp x29, x19, [x0, #32]\n"
                     "ldr x1, [x0]\n"
                     "br x1\n"
                     "1: hint #36\n"
                     : "+r"(first)
                     :
                     : "x1", "x2", "x3", "x4", "x5", "x6", "x7", "x8", "x9", "x10", "x11", "x12", "x13",
                       "x14", "x15", "x16", "x17", "x20", "x21", "x22", "x23", "x24", "x25", "x26", "x27",
                       "x28", "x30", "v0", "v1", "v2", "v3", "v4", "v5", "v6", "v7", "v8", "v9", "v10", "v11",
                       "v12", "v13", "v14", "v15", "v16", "v17", "v18", "v19", "v20", "v21", "v22", "v23",
                       "v24", "v25", "v26", "v27", "v28", "v29", "v30", "v31",
                       SWITCH_WIDE_REGISTERS SWITCH_EXTRA_REGISTERS "cc", "memory");
}

#else

static inline void switch_in(struct switch_point *point)
{
    (void)point; /* no coroutine can be created */
}

#endif

#endif
