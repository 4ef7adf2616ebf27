-- A status as a Lua error: a table with `status`, `name` and `message`.
local raw = require "mainspring_raw"

local errors = {}

local Error = { __name = "mainspring.Error" }

function Error:__tostring()
    return ("%s%s: %s"):format(self.where, self.name, self.message)
end

function Error.__concat(left, right)
    return tostring(left) .. tostring(right)
end

local folder = debug.getinfo(1, "S").source:match("^(.*)errors%.lua$") or "\0"

-- The nearest line of the user's own code in a coroutine, as `error` would give it.
function errors.where(thread)
    for level = 0, 12 do
        local frame = debug.getinfo(thread, level, "Sl")
        if not frame then break end
        if frame.currentline > 0 and frame.source:sub(1, #folder) ~= folder then
            return ("%s:%d: "):format(frame.short_src, frame.currentline)
        end
    end
    return ""
end

function errors.new(status, message)
    return setmetatable({
        status = status,
        name = raw.msp_status_name(status):gsub("^MSP_", ""),
        message = message or raw.msp_status_message(status),
        where = errors.where((coroutine.running())),
    }, Error)
end

function errors.raise(status, message)
    error(errors.new(status, message))
end

-- Takes what a raw function returns: raises a failure, or returns the results.
function errors.check(status, ...)
    if status ~= raw.MSP_OK then errors.raise(status) end
    return ...
end

-- Whether `value` is an error of the library's, with the status `name` if that is given.
function errors.is(value, name)
    if name ~= nil and not raw["MSP_" .. tostring(name)] then
        errors.raise(raw.MSP_BAD_ARGUMENT, ("there is no status '%s'"):format(name))
    end
    return getmetatable(value) == Error and (name == nil or value.name == name)
end

function errors.expect(value, kind, what)
    if type(value) ~= kind then
        errors.raise(raw.MSP_BAD_ARGUMENT, ("%s must be a %s, not %s"):format(what, kind, type(value)))
    end
    return value
end

-- Returns a table of options, which may be omitted. `known` gives the type of each.
function errors.options(given, known)
    if given == nil then return {} end
    for name, value in pairs(errors.expect(given, "table", "the options")) do
        if not known[name] then errors.raise(raw.MSP_BAD_OPTION, ("there is no option '%s'"):format(name)) end
        errors.expect(value, known[name], name)
    end
    return given
end

return errors
