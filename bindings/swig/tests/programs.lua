-- The example and the guide's samples, run as a user runs them.
local msp = require "mainspring"
local support = require "support"
local raw = msp.raw
local task, equal, start = support.task, support.equal, support.start

local LUA, ECHO = arg[-1], "examples/lua/echo.lua"

local function address_of(server)
    return assert(server.output:read_line():match("^listening on (127%.0%.0%.1:%d+)$"))
end

local function echoes(client, text)
    client:write(text)
    equal(client:read_exact(#text), text)
    return client
end

local function stop(server, signal)
    msp.check(raw.msp_process_kill(server.process, signal))
    return server.finish(0)
end

task("echo exits cleanly on either signal, with a client connected", function()
    for _, signal in ipairs { raw.MSP_SIGINT, raw.MSP_SIGTERM } do
        local server <close> = start(LUA, ECHO, "--port", "0", "--workers", "2")
        local client <close> = echoes(msp.connect(address_of(server)), "hello")
        equal(stop(server, signal), "")
        equal(client:read(), nil)
    end
end)

task("echo survives rude clients, and owes a slow one every byte", function()
    local server <close> = start(LUA, ECHO, "--report")
    local address, sent = address_of(server), ("0123456789abcdef!"):rep(500000)
    local deaf <close>, gone = msp.connect(address), msp.connect(address)
    for _, rude in ipairs { deaf, gone } do
        repeat until not pcall(msp.timeout, 0.01, rude.write, rude, sent)
    end
    gone:release()
    local slow <close> = msp.connect(address)
    msp.spawn(function()
        slow:write(sent)
        slow:close_write()
    end)
    equal(support.read_all(slow), sent)
    assert(stop(server, raw.MSP_SIGTERM):match("^worker 0: ran"))
end)

task("echo raises its descriptor limit, and outlasts reaching it", function()
    local server <close> = start("sh", "-c", 'ulimit -Sn 24 && ulimit -Hn 80 && exec "$0" "$1"', LUA, ECHO)
    local address, clients = address_of(server), {}
    for i = 1, 100 do
        clients[i] = msp.connect(address)
        if i <= 40 then echoes(clients[i], "hello") end
    end
    for _, client in ipairs(clients) do
        echoes(client, "in turn"):release()
    end
    equal(stop(server, raw.MSP_SIGTERM), "")
end)

task("echo names the cause when it cannot start", function()
    local listener <close> = msp.listen("127.0.0.1:0")
    for _, case in ipairs {
        { 1, "already in use", "--port", listener:address():match("%d+$") },
        { 1, "not built in", "--backend", "abacus" },
        { 2, "'65536' is not a value for --port", "--port", "65536" },
        { 2, "not a value for --workers", "--workers" },
        { 2, "unknown flag '--colour'", "--colour", "red" },
        { 0, "usage: ", "--help" },
    } do
        local server <close> = start(LUA, ECHO, table.unpack(case, 3))
        local output = server.finish(case[1])
        assert(output:find(case[2], 1, true), output)
    end
end)

task("a failure that nobody joins is reported, and one that is joined is not", function()
    local program <close> = start(LUA, "-e", [[
        local msp = require "mainspring"
        msp.run(function()
            msp.scope(function()
                msp.spawn(error, "forgotten")
                local joined = msp.spawn(error, "handled")
                pcall(joined.join, joined)
            end, { independent = true })
        end)]])
    local output = program.finish(0)
    assert(output:find("nobody joined it: forgotten") and not output:find("handled"), output)
end)

task("each sample of the guide prints what the guide says", function()
    local guide, count = support.read_file("docs/lua.md"), 0
    for sample, printed in guide:gmatch("```lua\n(.-)```\n.-```text\n(.-)```") do
        local program <close> = start(LUA, "-e", sample)
        equal(program.finish(0), printed)
        count = count + 1
    end
    assert(count > 0)
    equal(count, select(2, guide:gsub("```lua", "")))
end)
