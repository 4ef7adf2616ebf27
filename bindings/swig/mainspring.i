/* The whole ABI for SWIG, with the names of the C headers. Run SWIG with -includeall -ignoremissing, so that
 * it follows mainspring.h into each topic and leaves the system's headers out.
 *
 * No function is named here but the one whose handle goes both in and out. The rules go by the types and
 * names of parameters, and docs/lua.md lists them. A language supplies the macros below. */
%module mainspring_raw

%{
#include <mainspring.h>

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
%}

/* ---- What a language supplies. `read_integer` gives the 64 bits; `read_bytes` gives null for a non-string. */

#if defined(SWIGLUA)
%{
static bool read_integer(lua_State *L, int index, int64_t *value)
{
    int exact = 0;
    *value = lua_type(L, index) == LUA_TNUMBER ? lua_tointegerx(L, index, &exact) : 0;
    return exact;
}

static const char *read_bytes(lua_State *L, int index, size_t *size)
{
    return lua_type(L, index) == LUA_TSTRING ? lua_tolstring(L, index, size) : NULL;
}

#define READ_INTEGER(input, value) read_integer(L, input, value)
#define READ_BYTES(input, size) read_bytes(L, input, size)
#define IS_NIL(input) lua_isnil(L, input)
#define GIVE_SIGNED(value) (lua_pushinteger(L, (lua_Integer)(value)), SWIG_arg++)
#define GIVE_UNSIGNED GIVE_SIGNED
#define GIVE_BYTES(bytes, size) (lua_pushlstring(L, (const char *)(bytes), size), SWIG_arg++)
#define GIVE_STRUCT(pointer, type) do { SWIG_NewPointerObj(L, pointer, type, 1); SWIG_arg++; } while (0)
#define READ_STRUCT(input, pointer, type, flags) SWIG_IsOK(SWIG_ConvertPtr(L, input, pointer, type, flags))
#define REFUSE(text) do { SWIG_Lua_pusherrstring(L, text); SWIG_fail; } while (0)
%}
#elif defined(SWIGPERL)
%{
static bool read_integer(SV *input, int64_t *value)
{
    SvGETMAGIC(input);
    if (!looks_like_number(input))
        return false;
    *value = SvIV_nomg(input);
    return SvIOK(input) || SvNV_nomg(input) == (NV)*value;
}

static const char *read_bytes(SV *input, size_t *size)
{
    SvGETMAGIC(input);
    return SvOK(input) && !SvROK(input) ? SvPV_nomg(input, *size) : NULL;
}

#define READ_INTEGER read_integer
#define READ_BYTES read_bytes
#define IS_NIL(input) (!SvOK(input))
#define GIVE(scalar) do { EXTEND(sp, argvi + 1); ST(argvi) = (scalar); argvi++; } while (0)
#define GIVE_SIGNED(value) GIVE(sv_2mortal(newSViv((IV)(value))))
#define GIVE_UNSIGNED(value) GIVE(sv_2mortal(newSVuv((UV)(value))))
#define GIVE_BYTES(bytes, size) GIVE(sv_2mortal(newSVpvn((const char *)(bytes), size)))
#define GIVE_STRUCT(pointer, type) GIVE(SWIG_NewPointerObj(pointer, type, SWIG_OWNER | SWIG_SHADOW))
#define READ_STRUCT(input, pointer, type, flags) SWIG_IsOK(SWIG_ConvertPtr(input, pointer, type, flags))
#define REFUSE(text) SWIG_croak(text)
%}
#else
#error "mainspring.i has no macros for this language"
#endif

%{
#define NEED(condition, function, what) do { if (!(condition)) REFUSE(function ": " what); } while (0)

/* Never null for a size of zero, so that null means no memory. */
static void *allocate(size_t count, size_t size)
{
    size_t bytes;
    return __builtin_mul_overflow(count, size, &bytes) ? NULL : malloc(bytes ? bytes : 1);
}
%}

#define __attribute__(ignored)
typedef unsigned char uint8_t;
typedef unsigned short uint16_t;
typedef int int32_t;
typedef unsigned int uint32_t;
typedef long long int64_t;
typedef unsigned long long uint64_t;
typedef unsigned long size_t;

/* ---- Integers are exact, and refused if they do not fit. A pointer to one is a result. */

%define %integer(TYPE, GIVE, FITS)
%typemap(in) TYPE (int64_t local) %{
    NEED(READ_INTEGER($input, &local) && FITS, "$symname", "$1_name must be an integer that fits $1_type");
    $1 = ($1_ltype)local;
%}
%typemap(out) TYPE "GIVE($1);"
%typemap(in, numinputs=0) TYPE * ($*1_ltype local = 0) "$1 = &local;"
%typemap(argout) TYPE * "GIVE(*$1);"
%enddef

%integer(uint16_t, GIVE_UNSIGNED, local == (uint16_t)local)
%integer(int32_t, GIVE_SIGNED, local == (int32_t)local)
%integer(uint32_t, GIVE_UNSIGNED, local == (uint32_t)local)
%integer(int64_t, GIVE_SIGNED, true)
%integer(uint64_t, GIVE_UNSIGNED, true)
%integer(size_t, GIVE_UNSIGNED, local >= 0)

/* ---- Handles are integers, and so is any pointer that no later rule knows: it is an address. */

%define %address(PATTERN)
%typemap(in) PATTERN (int64_t local = 0) %{
    NEED(IS_NIL($input) || READ_INTEGER($input, &local), "$symname", "$1_name must be an integer");
    $1 = ($1_ltype)(uintptr_t)local;
%}
%typemap(argout) PATTERN ""
%typemap(freearg) PATTERN ""
%enddef

%address(SWIGTYPE *)
%address(SWIGTYPE ((*)(ANY)))
%address(void *)
%address(const char *const *)
%address(const size_t *)
%address(size_t *sizes)

/* Only a constructor's result is owned. */
%typemap(out) SWIGTYPE *, SWIGTYPE ((*)(ANY)), void * %{
    if ($owner)
        GIVE_STRUCT((void *)$1, $1_descriptor);
    else
        GIVE_UNSIGNED((uintptr_t)$1);
%}
%typemap(in, numinputs=0) SWIGTYPE ** ($*1_ltype local = 0) "$1 = &local;"
%typemap(argout) SWIGTYPE ** "GIVE_UNSIGNED((uintptr_t)*$1);"

/* ---- Progress goes in and comes back. */

%typemap(in) size_t *done (int64_t given, size_t local), size_t *cursor (int64_t given, size_t local) %{
    NEED(READ_INTEGER($input, &given) && given >= 0, "$symname", "$1_name must be an integer that fits size_t");
    local = (size_t)given;
    $1 = &local;
%}
%typemap(in) msp_stream *progress (int64_t given = 0, msp_stream local) %{
    NEED(IS_NIL($input) || READ_INTEGER($input, &given), "$symname", "stream must be an integer");
    local = (msp_stream)(uintptr_t)given;
    $1 = &local;
%}

/* ---- Text */

%typemap(in) const char * (size_t length = 0) %{
    $1 = ($1_ltype)READ_BYTES($input, &length);
    NEED($1 ? strlen($1) == length : IS_NIL($input), "$symname", "$1_name must be a string with no zero byte");
%}
%typemap(freearg) const char * ""
%typemap(argout) const char ** "GIVE_BYTES(*$1 ? *$1 : \"\", *$1 ? strlen(*$1) : 0);"
%typemap(memberin) const char * %{
    NEED(!strstr("$symname", "_report_"), "$symname", "a report's text is the library's");
    free((void *)$1);
    $1 = $input ? strdup($input) : NULL;
%}

%typemap(in) (char *text, size_t capacity) (int64_t local) %{
    NEED(READ_INTEGER($input, &local) && local >= 0, "$symname", "$2_name must be an integer that fits size_t");
    $2 = (size_t)local;
    NEED($1 = allocate($2, 1), "$symname", "there is no memory for $1_name");
%}
%typemap(argout) (char *text, size_t capacity) "GIVE_BYTES($1, result == MSP_OK ? strlen($1) : 0);"
%typemap(freearg) (char *text, size_t capacity) "free($1);"

%typemap(in) const char *const *arguments (const char *text, size_t length = 0, size_t counted = 0) %{
    text = READ_BYTES($input, &length);
    NEED(text && (!length || !text[length - 1]), "$symname", "$1_name must be strings that each end with a zero byte");
    NEED($1 = allocate(length + 1, sizeof *$1), "$symname", "there is no memory for $1_name");
    for (size_t at = 0; at < length; at += strlen(text + at) + 1)
        $1[counted++] = (char *)text + at;
    $1[counted] = NULL;
%}
%typemap(freearg) const char *const *arguments "free($1);"

/* ---- Bytes and arrays are strings. */

%typemap(in) (const void *data, size_t size), (const void *message, size_t size), (const void *bytes, size_t size),
             (const void *value, size_t size), (const void *initial, size_t size),
             (const void *key, size_t key_size), (const void *delimiter, size_t delimiter_size) %{
    NEED($1 = ($1_ltype)READ_BYTES($input, &$2), "$symname", "$1_name must be a string");
%}

/* A copy, because a string is neither aligned nor writable. */
%define %array_in(TYPE, NAME)
%typemap(in) (TYPE *NAME, size_t count) (const char *chars, size_t length = 0) %{
    chars = READ_BYTES($input, &length);
    NEED(chars && length % sizeof *$1 == 0, "$symname", "$1_name must be a string of whole items");
    NEED($1 = allocate(length, 1), "$symname", "there is no memory for $1_name");
    memcpy($1, chars, length);
    $2 = length / sizeof *$1;
%}
%typemap(argout) (TYPE *NAME, size_t count) ""
%typemap(freearg) (TYPE *NAME, size_t count) "free($1);"
%enddef

%define %array_in_out(TYPE)
%array_in(TYPE, items)
%typemap(argout) (TYPE *items, size_t count) "GIVE_BYTES($1, $2 * sizeof *$1);"
%enddef

%define %buffer(PARAMETERS, ITEM, POINT, GIVE)
%typemap(in) PARAMETERS (int64_t local, size_t counted = 0) %{
    NEED(READ_INTEGER($input, &local) && local >= 0, "$symname", "$2_name must be an integer that fits size_t");
    $2 = (size_t)local;
    NEED($1 = allocate($2, ITEM), "$symname", "there is no memory for $1_name");
    POINT &counted;
%}
%typemap(argout) PARAMETERS %{ GIVE; %}
%typemap(freearg) PARAMETERS "free($1);"
%enddef

/* A truncated datagram has filled the buffer, and a message that is too large has not. */
%define %counted_buffer(TYPE, NAME, COUNT, ITEM)
%buffer((TYPE *NAME, size_t capacity, size_t *COUNT), ITEM, $3 =,
        GIVE_BYTES($1, result == MSP_OK || result == MSP_TRUNCATED ? (*$3 < $2 ? *$3 : $2) * ITEM : 0);
        GIVE_UNSIGNED(*$3))
%enddef

%array_in(const int32_t, numbers)
%array_in(const msp_address, addresses)
%array_in_out(int32_t)
%array_in_out(uint32_t)
%array_in_out(int64_t)
%array_in_out(uint64_t)
%array_in_out(double)
%counted_buffer(void, buffer, count, 1)
%counted_buffer(void, buffer, size, 1)
%counted_buffer(uint64_t, tokens, count, sizeof(uint64_t))
%counted_buffer(msp_address, addresses, count, sizeof(msp_address))
%buffer((void *buffer, size_t size), 1, (void), GIVE_BYTES($1, result == MSP_OK ? $2 : 0))
%buffer((void *value, size_t size), 1, (void), GIVE_BYTES($1, result == MSP_OK ? $2 : 0))

/* ---- A socket address is a plain value, so it is a string too. */

%ignore msp_address;
%ignore msp_slice;
%typemap(in) const msp_address * (msp_address local, const char *chars, size_t length = 0) %{
    chars = READ_BYTES($input, &length);
    NEED(chars ? length == sizeof local : IS_NIL($input), "$symname", "$1_name must be a string of 128 bytes");
    $1 = chars ? memcpy(&local, chars, sizeof local) : NULL;
%}
%typemap(argout) const msp_address * ""
%typemap(in, numinputs=0) msp_address * (msp_address local = {0}) "$1 = &local;"
%typemap(argout) msp_address * "GIVE_BYTES($1, sizeof *$1);"

/* ---- Options and reports are objects, whose sizes are set here. */

%typemap(in) SWIGTYPE *self %{
    NEED(READ_STRUCT($input, (void **)&$1, $1_descriptor, $disown) && $1, "$symname", "self must be a $*1_ltype");
%}
%typemap(in) const SWIGTYPE *options, const msp_simulation_options * %{
    NEED(READ_STRUCT($input, (void **)&$1, $1_descriptor, 0), "$symname", "options must be a $*1_ltype");
    if ($1)
        $1->size = sizeof *$1;
%}
%typemap(in, numinputs=0) SWIGTYPE *report ($*1_ltype local = {0}) %{
    local.size = sizeof local;
    $1 = &local;
%}
%typemap(argout) SWIGTYPE *report (void *copy) %{
    NEED(copy = malloc(sizeof *$1), "$symname", "there is no memory for the report");
    GIVE_STRUCT(memcpy(copy, $1, sizeof *$1), $1_descriptor);
%}

/* ---- The headers. No name tells that msp_file_open also reads its stream, so it is declared anew. */

#pragma SWIG nowarn=201 /* the system's headers are missing on purpose */
#pragma SWIG nowarn=314 /* a field may be named as one of the language's keywords */
%ignore msp_file_open;
%include "mainspring.h"

%rename(msp_file_open) open_file;
%inline %{
static msp_status open_file(msp_cx cx, const char *path, const msp_file_options *options, msp_stream *progress)
{
    return msp_file_open(cx, path, options, progress);
}

/* ---- What a script cannot do for itself */

/* Zeroed memory for the parameters that are addresses, or zero. Nothing checks how it is used. */
static void *memory_create(size_t size) { return calloc(1, size); }
static void memory_release(void *memory) { free(memory); }
static void memory_write(void *memory, const void *bytes, size_t size) { memcpy(memory, bytes, size); }

static msp_status memory_read(void *memory, void *buffer, size_t size)
{
    memcpy(buffer, memory, size);
    return MSP_OK;
}

/* Raises the process's limit as far as it can, up to `wanted`, and gives the limit then in force. */
static uint64_t raise_descriptor_limit(uint64_t wanted)
{
    struct rlimit limit = {0};
    if (getrlimit(RLIMIT_NOFILE, &limit) != 0)
        return 0;
    /* Some systems refuse their own hard limit. */
    for (rlim_t next = limit.rlim_max < wanted ? limit.rlim_max : wanted; next > limit.rlim_cur; next -= next / 8 + 1)
        if (setrlimit(RLIMIT_NOFILE, &(struct rlimit){.rlim_cur = next, .rlim_max = limit.rlim_max}) == 0)
            return next;
    return limit.rlim_cur;
}
%}
