#!/usr/bin/env lua5.4
-- An echo server with a task for each connection. docs/lua.md says how to run it.
local msp = require "mainspring"
local raw = msp.raw

local USAGE = ([[
usage: echo.lua [--port P] [--workers N] [--backend NAME] [--report]
  --port     from 0 to 65535; 0, the default, picks a free one
  --workers  from 1 to %d; 0, the default, is one. Lua runs on the first alone
  --backend  one of: %s
  --report   on stopping, print what each worker did
]]):format(raw.MSP_MAX_WORKERS, raw.msp_backends())

local function refuse(problem)
    io.stderr:write("echo.lua: ", problem, "\n", USAGE)
    os.exit(2)
end

local function parse_flags(words)
    local flags, most = { port = 0, workers = 0 }, { port = 65535, workers = raw.MSP_MAX_WORKERS }
    while #words > 0 do
        local flag = table.remove(words, 1)
        local name = flag:match("^%-%-(.*)")
        if name == "report" then
            flags.report = true
        elseif name == "backend" or most[name] then
            local text = table.remove(words, 1) or ""
            local number = text:match("^%d+$") and tonumber(text)
            if text == "" or most[name] and not (number and number <= most[name]) then
                refuse(("'%s' is not a value for %s"):format(text, flag))
            end
            flags[name] = most[name] and number or text
        else
            refuse(("unknown flag '%s'"):format(flag))
        end
    end
    return flags
end

local function echo(stream)
    for data in stream:chunks() do
        stream:write(data)
    end
end

-- Whatever goes wrong with one client, the others go on.
local function serve_client(client)
    local stream <close> = client
    local served, failure = pcall(echo, stream)
    if not served and not msp.is(failure) then error(failure, 0) end
end

local function report()
    local runtime = msp.runtime()
    for i = 0, msp.check(raw.msp_runtime_inspect(runtime)).workers - 1 do
        local worker = msp.check(raw.msp_worker_inspect(runtime, i))
        print(("worker %d: ran %d tasks in %d polls, stole %d"):format(i, worker.tasks_ended, worker.polls,
            worker.steals))
    end
end

if #arg == 1 and arg[1] == "--help" then
    io.write(USAGE)
    os.exit(0)
end
local flags = parse_flags({ ... })
raw.raise_descriptor_limit(1 << 20)
-- They stay caught to the end, so that a second one cannot change how the process exits.
local stops = msp.signals("INT", "TERM")

local served, failure = pcall(msp.run, function(scope)
    local listener = msp.listen("127.0.0.1:" .. flags.port, { no_delay = true })
    print("listening on " .. listener:address())
    io.stdout:flush()
    scope:spawn(function()
        local _ <close> = listener
        while true do
            scope:spawn(serve_client, listener:accept())
        end
    end)
    stops:wait()
    scope:cancel()
    if flags.report then report() end
end, { workers = flags.workers, backend = flags.backend })

if not served then io.stderr:write("echo.lua: cannot serve: ", msp.is(failure) and failure.message or failure, "\n") end
os.exit(served)
