#include "mainspring/protected.h"

#include "args.h"
#include "sync/protected.h"

static bool names_a_context(uint64_t handle)
{
    if (handle_kind(handle) == KIND_TASK_CX)
        return object_peek(KIND_TASK, handle_as(handle, KIND_TASK)) != NULL;
    return object_peek(KIND_OUTSIDER, handle) != NULL;
}

msp_status msp_protected_create(const void *initial, size_t size, const msp_protected_options *options,
                                msp_protected *object)
{
    if (!object)
        return MSP_NULL_POINTER;
    if (size > MSP_MAX_PROTECTED_SIZE)
        return MSP_BAD_SIZE;
    msp_protected_options ours;
    msp_status status = OPTIONS_READ(&ours, options);
    if (status != MSP_OK)
        return status;
    bool ravenscar = ours.flags & MSP_PROTECTED_RAVENSCAR;
    if (ours.flags & ~(uint32_t)MSP_PROTECTED_RAVENSCAR ||
        ours.entries > (ravenscar ? 1 : MSP_MAX_PROTECTED_ENTRIES) || (ours.caller && !ravenscar))
        return MSP_BAD_OPTION;
    if (ours.caller && !names_a_context(handle_in(ours.caller)))
        return MSP_BAD_HANDLE;

    uint64_t handle;
    status = protected_create(initial, size, ours.entries ? ours.entries : 1, ravenscar,
                              handle_in(ours.caller), &handle);
    if (status == MSP_OK)
        *object = handle_out(handle);
    return status;
}

msp_status msp_protected_size(msp_protected object, size_t *size)
{
    return size ? protected_size(handle_in(object), size) : MSP_NULL_POINTER;
}

msp_status msp_protected_release(msp_protected object)
{
    return protected_release(handle_in(object));
}

static msp_status give_guard(msp_status status, uint64_t handle, msp_protected_guard *guard)
{
    if (status == MSP_OK)
        *guard = handle_out(handle);
    return status;
}

msp_status msp_protected_function(msp_cx cx, msp_protected object, msp_protected_guard *guard)
{
    if (!guard)
        return MSP_NULL_POINTER;
    uint64_t handle = 0;
    RUN_STEPS(call, cx, object, protected_function(&call, handle_in(object), &handle));
    return give_guard(call.status, handle, guard);
}

msp_status msp_protected_procedure(msp_cx cx, msp_protected object, msp_protected_guard *guard)
{
    if (!guard)
        return MSP_NULL_POINTER;
    uint64_t handle = 0;
    RUN_STEPS(call, cx, object, protected_procedure(&call, handle_in(object), &handle));
    return give_guard(call.status, handle, guard);
}

msp_status msp_protected_entry(msp_cx cx, msp_protected object, uint32_t entry, msp_protected_guard *guard)
{
    if (!guard)
        return MSP_NULL_POINTER;
    uint64_t handle = 0;
    RUN_STEPS(call, cx, object, protected_entry(&call, handle_in(object), entry, &handle));
    return give_guard(call.status, handle, guard);
}

msp_status msp_protected_read(msp_protected_guard guard, size_t offset, void *buffer, size_t size)
{
    return buffer ? protected_read(handle_in(guard), offset, buffer, size) : MSP_NULL_POINTER;
}

msp_status msp_protected_write(msp_protected_guard guard, size_t offset, const void *bytes, size_t size)
{
    return bytes ? protected_write(handle_in(guard), offset, bytes, size) : MSP_NULL_POINTER;
}

msp_status msp_protected_set_barrier(msp_protected_guard guard, uint32_t entry, uint32_t open)
{
    return protected_set_barrier(handle_in(guard), entry, open != 0);
}

msp_status msp_protected_barrier(msp_protected_guard guard, uint32_t entry, uint32_t *open, size_t *waiting)
{
    return protected_barrier(handle_in(guard), entry, open, waiting);
}

msp_status msp_protected_guard_release(msp_protected_guard guard)
{
    return protected_leave(handle_in(guard));
}
