-- Lua counts seconds, and the library nanoseconds.
local raw = require "mainspring_raw"
local errors = require "mainspring.errors"

local time = {}

-- UINT64_MAX. Times are unsigned: compare them with math.ult.
local NEVER = -1

function time.now()
    return raw.msp_now() / 1e9
end

-- The library's time, `seconds` from now and never less.
function time.after(seconds)
    if errors.expect(seconds, "number", "the time") ~= seconds then
        errors.raise(raw.MSP_BAD_ARGUMENT, "the time must be a number, not NaN")
    end
    if seconds <= 0 then return raw.MSP_TRY end
    local nanoseconds = math.tointeger(math.ceil(seconds * 1e9))
    return nanoseconds and raw.msp_after(nanoseconds) or NEVER
end

return time
