-- What `run` needs for the simulated back end.
local raw = require "mainspring_raw"
local errors = require "mainspring.errors"

local check = errors.check

local POLL_TIME = 1000 -- the library's default, in nanoseconds
local TIMES = { poll_time = true, delay = true, jitter = true }

local simulation = {}

function simulation.options(given)
    errors.options(given, {
        seed = "number", poll_time = "number", delay = "number", jitter = "number", largest_piece = "number",
        resets = "number",
    })
    local options = raw.msp_simulation_options()
    for name, value in pairs(given) do
        options[name] = TIMES[name] and math.ceil(value * 1e9) or value
    end
    return options
end

-- The virtual nanoseconds that a task's turn takes, or nil if the runtime is real.
function simulation.poll_time(runtime, options)
    if raw.msp_simulation_inspect(runtime) ~= raw.MSP_OK then return nil end
    return options and options.poll_time ~= 0 and options.poll_time or POLL_TIME
end

-- An error that says where each task waits, and for what.
function simulation.deadlock(runtime, tasks)
    local waits_for, lines = {}, { raw.msp_status_message(raw.MSP_DEADLOCK) }
    local dump = check(raw.msp_simulation_take_deadlock(runtime))
    for index = 0, math.maxinteger do
        local status, entry = raw.msp_dump_inspect(dump, index)
        if status ~= raw.MSP_OK then break end
        waits_for[entry.handle] = entry.waits_for
    end
    raw.msp_dump_release(dump)
    for _, task in ipairs(tasks) do
        local cause = task.joining and "other tasks" or waits_for[task.cx]
        lines[#lines + 1] = ("  %stask %d waits for %s"):format(errors.where(task.coroutine), task.token, cause)
    end
    return errors.new(raw.MSP_DEADLOCK, table.concat(lines, "\n"))
end

return simulation
