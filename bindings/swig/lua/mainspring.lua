-- Coroutines on a Mainspring runtime. docs/lua.md is the guide.
local raw = require "mainspring_raw"
local errors = require "mainspring.errors"
local messages = require "mainspring.messages"
local signals = require "mainspring.signals"
local sockets = require "mainspring.sockets"
local tasks = require "mainspring.tasks"
local time = require "mainspring.time"

return {
    raw = raw,
    version = raw.msp_version(),
    is = errors.is,
    check = errors.check,

    run = tasks.run,
    runtime = tasks.runtime,
    scope = tasks.scope,
    spawn = tasks.spawn,
    shield = tasks.shield,
    timeout = tasks.timeout,
    sleep = tasks.sleep,
    yield = tasks.yield,
    wait = tasks.wait,
    now = time.now,

    listen = sockets.listen,
    connect = sockets.connect,
    pair = sockets.pair,
    channel = messages.channel,
    queue = messages.queue,
    signals = signals.catch,

    Channel = messages.Channel,
    Listener = sockets.Listener,
    Queue = messages.Queue,
    Stream = sockets.Stream,
    Subscription = messages.Subscription,
}
