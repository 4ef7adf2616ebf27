#include "commands.h"

#include <strings.h>

static struct text argument(const struct session *session, size_t index)
{
    return parser_argument(&session->request, index);
}

static bool is_word(struct text text, const char *word)
{
    return text.size == strlen(word) && strncasecmp(text.bytes, word, text.size) == 0;
}

static msp_status answer(struct session *session, const char *line)
{
    reply_line(&session->out, line);
    return MSP_OK;
}

static msp_status ping(msp_cx cx, struct session *session, size_t count)
{
    (void)cx;
    bool subscribed = memberships_count(&session->memberships);
    if (!subscribed && count == 1)
        return answer(session, "+PONG");
    if (subscribed)
        reply_line(&session->out, "*2\r\n$4\r\npong");
    reply_text(&session->out, count == 2 ? argument(session, 1) : (struct text){0});
    return MSP_OK;
}

static msp_status get(msp_cx cx, struct session *session, size_t count)
{
    (void)cx, (void)count;
    const struct entry *entry = store_find(&session->database->store, argument(session, 1));
    if (!entry)
        return answer(session, "$-1");
    reply_text(&session->out, entry->value);
    return MSP_OK;
}

static msp_status set(msp_cx cx, struct session *session, size_t count)
{
    (void)cx;
    uint64_t expiry = 0;
    if (count > 3) {
        bool seconds = is_word(argument(session, 3), "ex");
        int64_t time;
        if (count != 5 || !(seconds || is_word(argument(session, 3), "px")))
            return answer(session, "-ERR syntax error");
        if (!integer_parse(argument(session, 4), &time))
            return answer(session, "-ERR value is not an integer or out of range");
        if (time <= 0 || (seconds && time > INT64_MAX / 1000))
            return answer(session, "-ERR invalid expire time in 'set' command");
        uint64_t unit = seconds ? MSP_SECOND : MSP_MILLISECOND;
        expiry = (uint64_t)time > UINT64_MAX / unit ? UINT64_MAX : msp_after((uint64_t)time * unit);
    }
    msp_status status =
        store_set(&session->database->store, argument(session, 1), argument(session, 2), expiry);
    return status == MSP_OK ? answer(session, "+OK") : status;
}

static msp_status count_keys(struct session *session, size_t count, bool delete)
{
    int64_t found = 0;
    for (size_t i = 1; i < count; i++) {
        struct entry *entry = store_find(&session->database->store, argument(session, i));
        found += entry != NULL;
        if (entry && delete)
            store_delete(&session->database->store, entry);
    }
    reply_number(&session->out, ':', found);
    return MSP_OK;
}

static msp_status del(msp_cx cx, struct session *session, size_t count)
{
    (void)cx;
    return count_keys(session, count, true);
}

static msp_status exists(msp_cx cx, struct session *session, size_t count)
{
    (void)cx;
    return count_keys(session, count, false);
}

static msp_status incr(msp_cx cx, struct session *session, size_t count)
{
    (void)cx, (void)count;
    struct store *store = &session->database->store;
    const struct entry *entry = store_find(store, argument(session, 1));
    int64_t number = 0;
    if (entry && !integer_parse(entry->value, &number))
        return answer(session, "-ERR value is not an integer or out of range");
    if (number == INT64_MAX)
        return answer(session, "-ERR increment or decrement would overflow");
    char digits[20];
    struct text value = {digits, (size_t)(integer_format(digits, ++number) - digits)};
    msp_status status = store_set(store, argument(session, 1), value, entry ? entry->expiry : 0);
    if (status == MSP_OK)
        reply_number(&session->out, ':', number);
    return status;
}

static msp_status publish(msp_cx cx, struct session *session, size_t count)
{
    (void)count;
    int64_t receivers = 0;
    msp_status status = topics_publish(cx, &session->database->topics, argument(session, 1),
                                       argument(session, 2), &receivers);
    if (status == MSP_OK)
        reply_number(&session->out, ':', receivers);
    return status;
}

static msp_status subscribe(msp_cx cx, struct session *session, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        msp_status status =
            topics_join(cx, &session->database->topics, argument(session, i), &session->memberships);
        if (status == MSP_FULL)
            return answer(session, "-ERR a client may have 1000 channels, and the server 10000");
        if (status != MSP_OK)
            return status;
        reply_line(&session->out, "*3\r\n$9\r\nsubscribe");
        reply_text(&session->out, argument(session, i));
        reply_number(&session->out, ':', (int64_t)memberships_count(&session->memberships));
    }
    return MSP_OK;
}

static const struct command {
    const char *name;
    msp_status (*run)(msp_cx cx, struct session *session, size_t count);
    size_t least, most; /* arguments, with the name */
    bool uses_store, for_subscribers;
} commands[] = {
    {"get", get, 2, 2, true, false},
    {"set", set, 3, SIZE_MAX, true, false},
    {"incr", incr, 2, 2, true, false},
    {"del", del, 2, SIZE_MAX, true, false},
    {"exists", exists, 2, SIZE_MAX, true, false},
    {"ping", ping, 1, 2, false, true},
    {"publish", publish, 3, 3, false, false},
    {"subscribe", subscribe, 2, SIZE_MAX, false, true},
};

/* The name is the client's, so nothing of it may end the line. */
static msp_status complain(struct session *session, const char *before, const char *after)
{
    struct text name = argument(session, 0);
    buffer_add(&session->out, before, strlen(before));
    for (size_t i = 0; i < name.size && i < 128; i++)
        buffer_add(&session->out, (unsigned char)name.bytes[i] < ' ' ? " " : name.bytes + i, 1);
    return answer(session, after);
}

msp_status command_run(msp_cx cx, struct session *session)
{
    const struct command *command = commands, *end = commands + sizeof commands / sizeof *commands;
    size_t count = parser_count(&session->request);
    while (command < end && !is_word(argument(session, 0), command->name))
        command++;
    if (command == end)
        return complain(session, "-ERR unknown command '", "'");
    if (count < command->least || count > command->most)
        return complain(session, "-ERR wrong number of arguments for '", "' command");
    if (memberships_count(&session->memberships) && !command->for_subscribers)
        return complain(session, "-ERR Can't execute '",
                        "': only SUBSCRIBE and PING are allowed in this context");

    msp_mutex_guard guard = NULL;
    msp_status status =
        command->uses_store ? msp_mutex_lock(cx, session->database->store.mutex, &guard) : MSP_OK;
    if (status == MSP_OK)
        status = command->run(cx, session, count);
    if (guard)
        (void)msp_mutex_guard_release(guard);
    if (status == MSP_FULL)
        return answer(session, "-OOM the store holds 1000000 keys and 1 GiB at most");
    return status == MSP_NO_MEMORY ? answer(session, "-OOM out of memory") : status;
}
