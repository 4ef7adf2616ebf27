local msp = require "mainspring"
local support = require "support"
local test, task, equal, raises = support.test, support.task, support.equal, support.raises
local forever = support.forever

test("run returns its results once every task has ended", function()
    local ended = false
    local results = table.pack(msp.run(function()
        msp.spawn(function()
            msp.sleep(0.001)
            ended = true
        end)
        return 1, nil, 3, nil
    end))
    assert(ended and results.n == 4 and results[3] == 3)
end)

test("a failure cancels the other tasks, and run raises the same value", function()
    local value, closed = {}, false
    equal(select(2, pcall(msp.run, function()
        msp.spawn(function()
            local _ <close> = setmetatable({}, { __close = function() closed = true end })
            forever()
        end)
        msp.spawn(error, value)
        forever()
    end)), value)
    assert(closed)
end)

test("misuse is an error that names the cause", function()
    raises("inside mainspring.run", msp.sleep, 1)
    raises("inside mainspring.run", msp.spawn, print)
    raises("NO_SUCH_BACKEND", msp.run, print, { backend = "abacus" })
    raises("no option 'worker'", msp.run, print, { worker = 1 })
    raises("must be a function", msp.run, 5)
    raises("no status 'TIMEOUT'", msp.is, {}, "TIMEOUT")
    local ended = msp.run(function(scope)
        raises("already running", msp.run, print)
        raises("not NaN", msp.sleep, 0 / 0)
        raises("must be a number", msp.sleep, "1")
        raises("own coroutine", coroutine.wrap(msp.yield))
        raises("callback from C", table.sort, { 1, 2 }, msp.yield)
        return scope
    end)
    raises("SCOPE_ENDED", ended.spawn, ended, print)
end)

task("an error has a status, a name and the caller's line", function()
    local failure = raises("tests/tasks.lua:", function() msp.queue(0) end)
    equal(failure.status, msp.raw.MSP_BAD_SIZE)
    assert(msp.is(failure) and msp.is(failure, "BAD_SIZE") and not msp.is(failure, "CLOSED") and not msp.is("text"))
end)

task("a sleep is never short", function()
    local start = msp.raw.msp_now()
    msp.sleep(0.005)
    assert(msp.raw.msp_now() - start >= 5000000)
end)

task("any number of tasks can join one, but not from inside it", function()
    local worker
    worker = msp.spawn(function(a, b)
        raises("SELF_JOIN", worker.join, worker)
        raises("SELF_JOIN", msp.scope, function() worker:join() end)
        return a + b
    end, 1, 2)
    local other = msp.spawn(worker.join, worker)
    equal(worker:join() + other:join() + worker:join(), 9)
end)

task("timeouts nest, and the outer one comes back", function()
    equal(msp.timeout(math.huge, math.max, 1, 2), 2)
    raises("TIMED_OUT", msp.timeout, 0.001, msp.timeout, math.huge, forever)
    msp.timeout(100, function()
        raises("TIMED_OUT", msp.timeout, 0.001, forever)
        msp.sleep(0.002)
    end)
end)

task("a timeout ends a loop that never has to wait", function()
    local queue <close> = msp.queue(1)
    raises("TIMED_OUT", msp.timeout, 0.001, function()
        while true do
            queue:send("x")
            queue:receive()
        end
    end)
end)

task("a join that times out leaves the task running", function()
    local queue <close> = msp.queue(1)
    local worker = msp.spawn(queue.receive, queue)
    raises("TIMED_OUT", msp.timeout, 0.001, worker.join, worker)
    queue:send("late")
    equal(worker:join(), "late")
end)

task("a scope that times out waits for its tasks to clean up", function()
    local cleaned = false
    raises("TIMED_OUT", msp.timeout, 0.001, msp.scope, function()
        msp.spawn(function()
            raises("CANCELLED", forever)
            msp.shield(msp.sleep, 0.002)
            cleaned = true
        end)
    end)
    assert(cleaned)
end)

task("cancellation lasts, and reaches the scopes of the task", function()
    local started <close> = msp.queue(1)
    local inner
    local outer = msp.spawn(function()
        raises("CANCELLED", msp.scope, function()
            inner = msp.spawn(forever)
            started:send("")
        end)
        msp.yield()
    end)
    started:receive()
    outer:cancel()
    raises("CANCELLED", outer.join, outer)
    assert(inner.ended)
end)

task("a cancelled scope returns nothing, and cancels what is spawned later", function()
    equal(select("#", msp.scope(function(scope)
        scope:cancel()
        msp.spawn(forever)
        forever()
    end)), 0)
end)

task("in an independent scope a failure goes to whoever joins", function()
    equal(msp.scope(function()
        local failing, other = msp.spawn(error, "broken"), msp.spawn(msp.sleep, 0.002)
        raises("broken", failing.join, failing)
        other:join()
        return "went on"
    end, { independent = true }), "went on")
end)

task("busy tasks starve neither timers nor sockets", function(scope)
    local queue <close> = msp.queue(1)
    local function busy(step)
        while true do step() end
    end
    local done = false
    msp.spawn(busy, msp.yield)
    msp.spawn(busy, function() queue:send("x") queue:receive() end)
    msp.spawn(function()
        repeat coroutine.yield() until done
    end)
    local first <close>, second = msp.pair()
    local reader = msp.spawn(first.read, first)
    msp.sleep(0.002)
    second:write("x")
    equal(reader:join(), "x")
    done = true
    scope:cancel()
end)

task("tasks that have ended leave no memory behind", function()
    local function round()
        msp.scope(function(scope)
            for _ = 1, 2000 do msp.spawn(forever) end
            msp.yield()
            scope:cancel()
        end)
        collectgarbage()
        collectgarbage()
        return collectgarbage("count")
    end
    local before = round()
    round()
    assert(round() - before < 200)
end)
