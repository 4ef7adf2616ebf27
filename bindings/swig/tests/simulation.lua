local msp = require "mainspring"
local support = require "support"
local raw = msp.raw
local test, equal, raises = support.test, support.equal, support.raises

local SIMULATED = { backend = "simulated" }

test("a simulated day passes at once, and only while no task is ready", function()
    msp.run(function()
        local start = msp.now()
        msp.timeout(1, function()
            for _ = 1, 1000 do msp.yield() end
        end)
        raises("TIMED_OUT", msp.timeout, 86400, support.forever)
        equal(math.floor(msp.now() - start), 86400)
    end, SIMULATED)
end)

test("a simulated timer fires beside a task that never rests", function()
    msp.run(function()
        local sleeper = msp.spawn(msp.sleep, 0.001)
        for _ = 1, 10000 do msp.yield() end
        assert(sleeper.ended)
    end, SIMULATED)
end)

test("a seed decides how the network splits and delays", function()
    local function trace(seed)
        return msp.run(function()
            local start, listener <close> = raw.msp_now(), msp.listen("127.0.0.1:0")
            msp.spawn(function()
                local client <close> = msp.connect(listener:address())
                client:write(("x"):rep(200))
            end)
            local stream <close>, pieces = listener:accept(), {}
            for data in stream:chunks() do
                pieces[#pieces + 1] = #data .. "@" .. raw.msp_now() - start
            end
            return table.concat(pieces, " ")
        end, { workers = 3, simulation = { seed = seed, delay = 0.01, jitter = 0.01, largest_piece = 7 } })
    end
    equal(trace(1), trace(1))
    assert(trace(1) ~= trace(2))
end)

test("a deadlock says where each task waits, after they have cleaned up", function()
    local cleaned = false
    local failure = raises("DEADLOCK", msp.run, function()
        local queue <close> = msp.queue(1)
        msp.spawn(function()
            raises("CANCELLED", queue.receive, queue)
            cleaned = true
        end):join()
    end, SIMULATED)
    assert(cleaned)
    assert(failure.message:match("simulation.lua:%d+: task 1 waits for other tasks\n.*task 2 waits for .*queue"),
        failure.message)
    raises("DEADLOCK", msp.run, function()
        local queue <close> = msp.queue(1)
        msp.shield(queue.receive, queue)
    end, SIMULATED)
    equal(msp.run(function() return "again" end, SIMULATED), "again")
end)
