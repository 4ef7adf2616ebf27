-- Tasks and scopes. A task is a coroutine with a waker's context, whose tokens go to one port. `run` blocks
-- on that port, which makes its thread the hosted runtime's worker, and resumes each task that is named.
-- A token is only a hint: the task repeats its call, and suspends again if that is still pending.
local raw = require "mainspring_raw"
local errors = require "mainspring.errors"
local simulation = require "mainspring.simulation"
local time = require "mainspring.time"

local check, raise = errors.check, errors.raise
local PENDING = raw.MSP_PENDING

local TOKENS_A_TURN = 256
local TURNS_A_STEP = 8 -- a port that is never empty never blocks, so the reactor needs turns of its own
local SUSPENDED = {} -- what a task yields when the library will post its token

local tasks = {}
local loop -- the run that is under way
local current -- the task that is running

local Task = { __name = "mainspring.Task" }
Task.__index = Task
local Scope = { __name = "mainspring.Scope" }
Scope.__index = Scope

local function on_exit(action)
    return setmetatable({}, { __close = action })
end

local function this_task()
    return current or raise(raw.MSP_WRONG_CONTEXT, "this needs a task: call it inside mainspring.run")
end

-- Waiting

-- The library lets a call that can finish do so after its deadline, so a loop over a stream that is
-- always ready would never time out.
local function overstays(task)
    if math.ult(raw.msp_now(), task.deadline) then return false end
    task.late_calls = task.late_calls + 1
    return task.late_calls > raw.MSP_BUDGET
end

-- The context for one call that can wait. After MSP_PENDING, call `suspend` and repeat it.
function tasks.context()
    local task = this_task()
    if coroutine.running() ~= task.coroutine or not coroutine.isyieldable() then
        raise(raw.MSP_WRONG_CONTEXT, "only a task's own coroutine can wait, and not inside a callback from C")
    end
    if task.deadline ~= 0 and overstays(task) then raise(raw.MSP_TIMED_OUT) end
    return task.cx
end

function tasks.suspend()
    coroutine.yield(SUSPENDED)
end

local function finished(status, ...)
    return status ~= PENDING and table.pack(status, ...)
end

-- Calls a raw function with the task's context until it is not pending, and returns all that it returned.
function tasks.attempt(call, ...)
    local cx = tasks.context()
    while true do
        local results = finished(call(cx, ...))
        if results then return table.unpack(results, 1, results.n) end
        coroutine.yield(SUSPENDED)
    end
end

function tasks.wait(call, ...)
    return check(tasks.attempt(errors.expect(call, "function", "the call"), ...))
end

function tasks.sleep(seconds)
    local wake_at = time.after(seconds)
    if seconds <= 0 then return tasks.yield() end
    tasks.wait(raw.msp_sleep_until, wake_at)
end

function tasks.yield()
    tasks.wait(raw.msp_yield)
end

local function set_deadline(task, deadline, late_calls)
    task.deadline, task.late_calls = deadline, late_calls
    raw.msp_cx_set_deadline(task.cx, deadline)
end

local function with_deadline(task, deadline, body, ...)
    local outer, late_calls = task.deadline, task.late_calls
    local _ <close> = on_exit(function() set_deadline(task, outer, late_calls) end)
    set_deadline(task, deadline, 0)
    return body(...)
end

function tasks.timeout(seconds, body, ...)
    local task, deadline = this_task(), time.after(seconds)
    errors.expect(body, "function", "the body")
    if task.deadline ~= 0 and not math.ult(deadline, task.deadline) then return body(...) end
    return with_deadline(task, deadline, body, ...)
end

function tasks.shield(body, ...)
    local task = this_task()
    errors.expect(body, "function", "the body")
    check(raw.msp_cx_shield(task.cx))
    local _ <close> = on_exit(function() raw.msp_cx_unshield(task.cx) end)
    return with_deadline(task, 0, body, ...)
end

-- Waits for the end of a task or a scope.
local function await_end(thing)
    local cx, task, waiters = tasks.context(), current, thing.waiters
    waiters[#waiters + 1], task.joining = cx, true
    local _ <close> = on_exit(function()
        task.joining = false
        if thing.ended then return end
        for i = #waiters, 1, -1 do
            if waiters[i] == cx then return table.remove(waiters, i) end
        end
    end)
    while not thing.ended do
        tasks.wait(raw.msp_park)
    end
end

local function announce_end(thing)
    thing.ended = true
    for _, cx in ipairs(thing.waiters) do
        raw.msp_cx_wake(cx)
    end
end

-- Failures. One that was raised to nobody is reported when nothing can reach it any more.

local Failure = {}

function Failure:__gc()
    if not self.delivered then
        io.stderr:write("mainspring: a task failed, and nobody joined it: ", tostring(self.value), self.trace, "\n")
    end
end

local function capture(value)
    local expected = current.cancelled and errors.is(value, "CANCELLED")
    local trace = expected and "" or debug.traceback("", 2)
    return setmetatable({ value = value, trace = trace, cancelled = expected, delivered = expected }, Failure)
end

local function deliver(failure)
    failure.delivered = true
    error(failure.value, 0)
end

-- Tasks

function Task:cancel()
    if not self.ended then
        self.cancelled = true
        raw.msp_cx_cancel(self.cx)
    end
end

function Task:join()
    local inner = current
    while inner do
        if inner == self then raise(raw.MSP_SELF_JOIN) end
        inner = inner.scope.owner
    end
    if not self.ended then await_end(self) end
    if self.failure then deliver(self.failure) end
    return table.unpack(self.results, 2, self.results.n)
end

local function end_task(task, results)
    local scope = task.scope
    loop.tasks[task.token], scope.tasks[task.token] = nil, nil
    raw.msp_cx_release(task.cx)
    task.coroutine = nil
    if results[1] then
        task.results = results
    else
        -- Out of memory, Lua calls no handler.
        task.failure = getmetatable(results[2]) == Failure and results[2] or { value = results[2] }
        if not task.failure.cancelled and (task == scope.body or not scope.independent) then
            scope.failure = scope.failure or task.failure
            scope:cancel()
        end
    end
    announce_end(task)
    scope.count = scope.count - 1
    if scope.count == 0 then announce_end(scope) end
end

local function resume(task)
    current = task
    local alive, yielded = coroutine.resume(task.coroutine)
    current = nil
    if not alive then
        end_task(task, { false, yielded })
    elseif coroutine.status(task.coroutine) == "dead" then
        end_task(task, yielded)
    elseif yielded ~= SUSPENDED then
        raw.msp_cx_wake(task.cx)
    end
end

-- Scopes

local function new_scope(owner, independent)
    return setmetatable({ owner = owner, independent = independent, tasks = {}, count = 0, waiters = {} }, Scope)
end

function Scope:spawn(body, ...)
    errors.expect(body, "function", "the body")
    if self.ended then raise(raw.MSP_SCOPE_ENDED) end
    local arguments = table.pack(...)
    local task = setmetatable({ scope = self, deadline = 0, late_calls = 0, waiters = {}, ended = false }, Task)
    task.coroutine = coroutine.create(function()
        return table.pack(xpcall(body, capture, table.unpack(arguments, 1, arguments.n)))
    end)
    task.token = loop.waker.token + 1
    loop.waker.token = task.token
    task.cx = check(raw.msp_waker_cx_create(loop.runtime, loop.waker))
    loop.tasks[task.token], self.tasks[task.token] = task, task
    self.count = self.count + 1
    if self.cancelled then task:cancel() end
    raw.msp_cx_wake(task.cx)
    return task
end

-- The order of `pairs` could differ from one run of a simulation to the next.
local function oldest_first(by_token)
    local list = {}
    for _, task in pairs(by_token) do
        list[#list + 1] = task
    end
    table.sort(list, function(a, b) return a.token < b.token end)
    return list
end

function Scope:cancel()
    if self.cancelled then return end
    self.cancelled = true
    for _, task in ipairs(oldest_first(self.tasks)) do
        task:cancel()
    end
end

local function outcome(scope)
    if scope.failure then deliver(scope.failure) end
    local results = scope.body.results
    if results then return table.unpack(results, 2, results.n) end
end

-- The body is a task of the scope, so that a failure or `cancel` interrupts it as it does the others.
function tasks.scope(body, options)
    options = errors.options(options, { independent = "boolean" })
    tasks.context()
    local scope = new_scope(current, options.independent)
    scope.body = scope:spawn(body, scope)
    local waited, interruption = pcall(await_end, scope)
    if not waited then
        scope:cancel()
        tasks.shield(await_end, scope)
        if not scope.failure then error(interruption, 0) end
    end
    return outcome(scope)
end

function tasks.spawn(body, ...)
    return this_task().scope:spawn(body, ...)
end

-- The run

function tasks.runtime()
    this_task()
    return loop.runtime
end

local function start(options)
    local wanted = raw.msp_runtime_options()
    local simulated <const> = options.simulation and simulation.options(options.simulation)
    wanted.flags = raw.MSP_RUNTIME_HOSTED
    wanted.workers = options.workers or 0
    wanted.simulation = simulated
    wanted.backend = options.backend
    local status, runtime = raw.msp_runtime_create(wanted)
    wanted.backend = nil
    loop.runtime = check(status, runtime)
    loop.poll_time = simulation.poll_time(runtime, simulated)
    loop.cx = check(raw.msp_thread_cx_create(runtime))
    loop.port = check(raw.msp_port_create())
    loop.waker = raw.msp_waker_options()
    loop.waker.port = loop.port
end

-- Tasks are left only if the loop itself failed. What was never made is nil, which is refused harmlessly.
local function stop()
    local stopped = loop
    loop, current = nil, nil
    for _, task in pairs(stopped.tasks) do
        task.scope.ended = true
        raw.msp_cx_release(task.cx)
    end
    raw.msp_port_release(stopped.port)
    raw.msp_cx_release(stopped.cx)
    raw.msp_runtime_release(stopped.runtime)
end

-- The tasks are cancelled, so that they clean up. If they deadlock again behind shields, they are abandoned.
local function unwind_deadlock(root)
    local failure = { value = simulation.deadlock(loop.runtime, oldest_first(loop.tasks)) }
    if loop.deadlocked then deliver(root.failure) end
    loop.deadlocked = true
    root.failure = root.failure or failure
    root:cancel()
end

function tasks.run(main, options)
    options = errors.options(options, { backend = "string", workers = "number", simulation = "table" })
    if loop then raise(raw.MSP_WOULD_BLOCK_WORKER, "mainspring.run is already running: use mainspring.scope") end
    loop = { tasks = {} }
    local _ <close> = on_exit(stop)
    start(options)
    local root = new_scope()
    root.body = root:spawn(main, root)
    local turns = 0
    while not root.ended do
        local status, tokens, count = raw.msp_port_take(loop.cx, loop.port, TOKENS_A_TURN)
        if status == raw.MSP_DEADLOCK then unwind_deadlock(root) else check(status) end
        for at = 1, #tokens, 8 do
            local task = loop.tasks[string.unpack("i8", tokens, at)]
            if task then resume(task) end
        end
        turns = turns + 1
        if loop.poll_time then
            -- A step would jump to the next timer, though tasks are ready. Their turns take time instead.
            check(raw.msp_sleep_until(loop.cx, raw.msp_after(count * loop.poll_time)))
        elseif turns % TURNS_A_STEP == 0 then
            raw.msp_runtime_step(loop.runtime)
        end
    end
    return outcome(root)
end

return tasks
