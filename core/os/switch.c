/* The coroutine's side of the switch. The assembly is in a C file so that every build system can compile
 * it, and so that the compiler marks the object as needing no executable stack. */
#include "os/switch.h"

#include <stdint.h>

#if defined(__x86_64__) || defined(__aarch64__)

// clang-format off
#ifdef __APPLE__
#define BEGIN(name) \
    ".pushsection __TEXT,__text,regular,pure_instructions\n" \
    ".globl _" #name "\n.private_extern _" #name "\n.p2align 4\n_" #name ":\n.cfi_startproc\n"
#define END(name) ".cfi_endproc\n.popsection\n"
#else
#define BEGIN(name) \
    ".pushsection .text\n" \
    ".globl " #name "\n.hidden " #name "\n.type " #name ", %function\n.p2align 4\n" #name ":\n.cfi_startproc\n"
#define END(name) ".cfi_endproc\n.size " #name ", . - " #name "\n.popsection\n"
#endif

/* switch_start finds `run` and `argument` on the new stack. Its return address is undefined and its frame
 * pointer null, which is where unwinders of either kind stop. */
#if defined(__x86_64__)

#define SAVE(name) "pushq %" #name "\n.cfi_adjust_cfa_offset 8\n.cfi_rel_offset %" #name ", 0\n"
#define RESTORE(name) "popq %" #name "\n.cfi_adjust_cfa_offset -8\n.cfi_restore %" #name "\n"
#define TO_RESUMER \
    "movq 32(%rdi), %rbp\n" \
    "movq 40(%rdi), %rbx\n" \
    "movq 24(%rdi), %rsp\n" \
    "jmpq *16(%rdi)\n"

__asm__(BEGIN(switch_start)
        ".cfi_undefined %rip\n"
        "endbr64\n"
        "movq 8(%rdi), %rsp\n"
        "movq %rdi, %rbx\n"
        "xorl %ebp, %ebp\n"
        "movq 8(%rsp), %rdi\n"
        "callq *(%rsp)\n"
        "movq %rbx, %rdi\n"
        TO_RESUMER
        END(switch_start)

        BEGIN(switch_out)
        SAVE(rbp) SAVE(rbx) SAVE(r12) SAVE(r13) SAVE(r14) SAVE(r15)
        "leaq 1f(%rip), %rax\n"
        "movq %rax, (%rdi)\n"
        "movq %rsp, 8(%rdi)\n"
        ".cfi_remember_state\n"
        ".cfi_undefined %rip\n"
        TO_RESUMER
        "1: endbr64\n"
        "movq 8(%rdi), %rsp\n"
        ".cfi_restore_state\n"
        RESTORE(r15) RESTORE(r14) RESTORE(r13) RESTORE(r12) RESTORE(rbx) RESTORE(rbp)
        "retq\n"
        END(switch_out));

#else

#define TO_RESUMER \
    "ldp x1, x2, [x0, #16]\n" \
    "ldp x29, x19, [x0, #32]\n" \
    "mov sp, x2\n" \
    "br x1\n"
#define SAVED_REGISTERS(move) \
    move " x29, x30, [sp]\n" \
    move " x19, x20, [sp, #16]\n" \
    move " x21, x22, [sp, #32]\n" \
    move " x23, x24, [sp, #48]\n" \
    move " x25, x26, [sp, #64]\n" \
    move " x27, x28, [sp, #80]\n" \
    move " d8, d9, [sp, #96]\n" \
    move " d10, d11, [sp, #112]\n" \
    move " d12, d13, [sp, #128]\n" \
    move " d14, d15, [sp, #144]\n"

__asm__(BEGIN(switch_start)
        ".cfi_undefined x30\n"
        "hint #36\n"
        "ldr x1, [x0, #8]\n"
        "mov sp, x1\n"
        "mov x19, x0\n"
        "mov x29, #0\n"
        "ldp x1, x0, [sp]\n"
        "blr x1\n"
        "mov x0, x19\n"
        TO_RESUMER
        END(switch_start)

        BEGIN(switch_out)
        "sub sp, sp, #160\n"
        ".cfi_undefined x30\n"
        SAVED_REGISTERS("stp")
        "adr x1, 1f\n"
        "mov x2, sp\n"
        "stp x1, x2, [x0]\n"
        TO_RESUMER
        "1: hint #36\n"
        "ldr x1, [x0, #8]\n"
        "mov sp, x1\n"
        SAVED_REGISTERS("ldp")
        "add sp, sp, #160\n"
        ".cfi_restore x30\n"
        "ret\n"
        END(switch_out));

#endif
// clang-format on

void switch_start(void) __attribute__((visibility("hidden")));

bool switch_supported(void)
{
    /* A shadow stack is only ever enabled for code that was compiled to allow it. */
#if defined(__CET__) && (__CET__ & 2)
    uint64_t shadow = 0;
    __asm__ volatile("rdsspq %0" : "+r"(shadow)); /* does nothing when there is none */
    return shadow == 0;
#elif defined(__ARM_FEATURE_GCS_DEFAULT)
    register uint64_t absent __asm__("x16") = 1;
    __asm__ volatile("hint #40" : "+r"(absent)); /* CHKFEAT clears the bit when there is one */
    return absent != 0;
#else
    return true;
#endif
}

void switch_prepare(struct switch_point *point, void *top, void (*run)(void *), void *argument)
{
    struct first_frame {
        void (*run)(void *);
        void *argument;
    } *frame = (struct first_frame *)top - 1;
    *frame = (struct first_frame){run, argument};
    point->code = switch_start;
    point->stack = frame;
}

#else

bool switch_supported(void)
{
    return false;
}

void switch_prepare(struct switch_point *point, void *top, void (*run)(void *), void *argument)
{
    (void)point, (void)top, (void)run, (void)argument;
}

void switch_out(struct switch_point *point)
{
    (void)point;
}

#endif
