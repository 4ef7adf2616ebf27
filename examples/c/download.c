/* download FOLDER URL...: fetches all the URLs at once with libcurl, on Mainspring's reactor, into the files
 * FOLDER/1, FOLDER/2 and so on. libcurl says which sockets and which time it cares about; one fiber waits
 * for the first of those, and tells libcurl. */
#include <curl/curl.h>
#include <mainspring.h>

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_AT_ONCE = 64, SILENCE_SECONDS = 30 };

struct socket {
    struct socket *next;
    curl_socket_t descriptor;
    msp_watch watch;
    uint32_t interest;
    int ready; /* CURL_CSELECT_ bits */
};

struct downloads {
    const char *folder;
    char **urls;
    int count, started, failures;
    msp_cx cx;
    CURLM *multi;
    struct socket *sockets;
    uint64_t timer; /* or UINT64_MAX */
    struct transfer {
        CURL *easy; /* null while this is free */
        msp_cx cx;
        msp_stream file;
        msp_status status;
        int number;
    } transfers[MOST_AT_ONCE];
    int active;
};

static int on_socket(CURL *easy, curl_socket_t descriptor, int what, void *user, void *unused)
{
    (void)easy, (void)unused;
    struct socket **at = &((struct downloads *)user)->sockets;
    while (*at && (*at)->descriptor != descriptor)
        at = &(*at)->next;
    struct socket *socket = *at;
    if (what == CURL_POLL_REMOVE) {
        if (socket) {
            *at = socket->next;
            (void)msp_watch_release(socket->watch);
            free(socket);
        }
        return 0;
    }
    if (!socket) {
        if (!(socket = calloc(1, sizeof *socket)) || msp_watch_create(descriptor, &socket->watch) != MSP_OK) {
            free(socket);
            return -1;
        }
        socket->descriptor = descriptor;
        *at = socket;
    }
    socket->interest = (what & CURL_POLL_IN ? MSP_READABLE : 0) | (what & CURL_POLL_OUT ? MSP_WRITABLE : 0);
    return 0;
}

static int on_timer(CURLM *multi, long milliseconds, void *user)
{
    (void)multi;
    ((struct downloads *)user)->timer =
        milliseconds < 0 ? UINT64_MAX : msp_after((uint64_t)milliseconds * MSP_MILLISECOND);
    return 0;
}

/* On the fiber's stack, so it can wait for the file as any code there can. */
static size_t on_data(char *bytes, size_t size, size_t count, void *user)
{
    struct transfer *transfer = user;
    size_t done = 0;
    transfer->status = msp_write_all(transfer->cx, transfer->file, bytes, size * count, &done);
    return done;
}

static msp_status any_event(msp_cx cx, void *state)
{
    struct downloads *all = state;
    msp_status result = msp_sleep_until(cx, all->timer);
    for (struct socket *socket = all->sockets; socket; socket = socket->next) {
        msp_ready_report report = {.size = sizeof report};
        msp_status status =
            socket->interest ? msp_watch_ready(cx, socket->watch, socket->interest, &report) : MSP_PENDING;
        if (status == MSP_PENDING)
            continue;
        if (status != MSP_OK)
            return status;
        socket->ready = (report.flags & MSP_READABLE ? CURL_CSELECT_IN : 0) |
                        (report.flags & MSP_WRITABLE ? CURL_CSELECT_OUT : 0);
        result = MSP_OK;
    }
    return result;
}

/* libcurl may add and remove sockets in each call, so the search starts afresh. */
static CURLMcode tell_curl(struct downloads *all)
{
    int running;
    CURLMcode code = CURLM_OK;
    for (struct socket *socket = all->sockets; socket && code == CURLM_OK;) {
        int ready = socket->ready;
        if (!ready) {
            socket = socket->next;
            continue;
        }
        socket->ready = 0;
        code = curl_multi_socket_action(all->multi, socket->descriptor, ready, &running);
        socket = all->sockets;
    }
    if (code == CURLM_OK && all->timer <= msp_now()) {
        all->timer = UINT64_MAX;
        code = curl_multi_socket_action(all->multi, CURL_SOCKET_TIMEOUT, 0, &running);
    }
    return code;
}

static void finish(struct downloads *all, struct transfer *transfer, CURLcode code)
{
    if (transfer->file && transfer->status == MSP_OK)
        transfer->status = msp_stream_close(all->cx, transfer->file);
    const char *url = all->urls[transfer->number - 1];
    if (transfer->status != MSP_OK)
        fprintf(stderr, "download: %s/%d: %s\n", all->folder, transfer->number,
                msp_status_message(transfer->status));
    else if (code != CURLE_OK)
        fprintf(stderr, "download: %s: %s\n", url, curl_easy_strerror(code));
    else
        printf("%s/%d %s\n", all->folder, transfer->number, url);
    all->failures += transfer->status != MSP_OK || code != CURLE_OK;
    (void)msp_stream_release(transfer->file);
    curl_multi_remove_handle(all->multi, transfer->easy);
    curl_easy_cleanup(transfer->easy);
    transfer->easy = NULL;
    all->active--;
}

static void start_next(struct downloads *all)
{
    struct transfer *transfer = all->transfers;
    while (transfer->easy)
        transfer++;
    CURL *easy = curl_easy_init();
    *transfer = (struct transfer){.easy = easy, .cx = all->cx, .number = ++all->started};
    all->active++;

    char path[MSP_MAX_PATH + 2];
    const msp_file_options options = {.size = sizeof options, .flags = MSP_FILE_WRITE | MSP_FILE_NEW};
    snprintf(path, sizeof path, "%s/%d", all->folder, transfer->number);
    transfer->status = msp_file_open(all->cx, path, &options, &transfer->file);
    if (transfer->status != MSP_OK || !easy) {
        finish(all, transfer, CURLE_OUT_OF_MEMORY);
        return;
    }
    curl_easy_setopt(easy, CURLOPT_URL, all->urls[transfer->number - 1]);
    curl_easy_setopt(easy, CURLOPT_WRITEFUNCTION, on_data);
    curl_easy_setopt(easy, CURLOPT_WRITEDATA, transfer);
    curl_easy_setopt(easy, CURLOPT_PRIVATE, transfer);
    curl_easy_setopt(easy, CURLOPT_FAILONERROR, 1L);
    curl_easy_setopt(easy, CURLOPT_FOLLOWLOCATION, 1L);
    curl_easy_setopt(easy, CURLOPT_MAXREDIRS, 10L);
    curl_easy_setopt(easy, CURLOPT_LOW_SPEED_LIMIT, 1L);
    curl_easy_setopt(easy, CURLOPT_LOW_SPEED_TIME, (long)SILENCE_SECONDS);
    if (curl_multi_add_handle(all->multi, easy) != CURLM_OK)
        finish(all, transfer, CURLE_FAILED_INIT);
}

static msp_status download_all(msp_cx cx, void *state)
{
    struct downloads *all = state;
    all->cx = cx;
    for (;;) {
        while (all->started < all->count && all->active < MOST_AT_ONCE)
            start_next(all);
        if (!all->active)
            return MSP_OK;
        msp_status status = msp_await(cx, any_event, all);
        if (status != MSP_OK || tell_curl(all) != CURLM_OK)
            return status == MSP_OK ? MSP_FAILED : status;
        int queued;
        for (CURLMsg *message; (message = curl_multi_info_read(all->multi, &queued));) {
            char *transfer;
            curl_easy_getinfo(message->easy_handle, CURLINFO_PRIVATE, &transfer);
            finish(all, (void *)transfer, message->data.result);
        }
    }
}

int main(int argc, char **argv)
{
    if (argc < 3) {
        fputs("usage: download FOLDER URL...\n", stderr);
        return 2;
    }
    struct downloads all = {.folder = argv[1], .urls = argv + 2, .count = argc - 2, .timer = UINT64_MAX};
    if (curl_global_init(CURL_GLOBAL_DEFAULT) != CURLE_OK || !(all.multi = curl_multi_init())) {
        fputs("download: cannot start libcurl\n", stderr);
        return 1;
    }
    curl_multi_setopt(all.multi, CURLMOPT_SOCKETFUNCTION, on_socket);
    curl_multi_setopt(all.multi, CURLMOPT_SOCKETDATA, &all);
    curl_multi_setopt(all.multi, CURLMOPT_TIMERFUNCTION, on_timer);
    curl_multi_setopt(all.multi, CURLMOPT_TIMERDATA, &all);

    /* One worker, so that the fiber never changes threads inside libcurl. */
    const msp_runtime_options options = {.size = sizeof options, .flags = MSP_RUNTIME_HOSTED};
    msp_runtime runtime = NULL;
    msp_status status = msp_runtime_create(&options, &runtime);
    if (status == MSP_OK)
        status = msp_run_fiber(runtime, download_all, NULL, &all);
    if (status != MSP_OK)
        fprintf(stderr, "download: %s\n", msp_status_message(status));
    curl_multi_cleanup(all.multi);
    curl_global_cleanup();
    (void)msp_runtime_release(runtime);
    return status != MSP_OK || all.failures;
}
