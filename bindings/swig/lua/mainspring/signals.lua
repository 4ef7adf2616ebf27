-- Signals, as something to wait for.
local raw = require "mainspring_raw"
local class = require "mainspring.class"
local errors = require "mainspring.errors"
local tasks = require "mainspring.tasks"

local NUMBERS = { HUP = raw.MSP_SIGHUP, INT = raw.MSP_SIGINT, QUIT = raw.MSP_SIGQUIT, TERM = raw.MSP_SIGTERM }

local Signals, own_signals = class("Signals", raw.msp_signals_release)

-- Returns the signal as it was named to `catch`.
function Signals:wait()
    return self.names[tasks.wait(raw.msp_signals_wait, self.handle)]
end

local signals = {}

function signals.catch(...)
    local names, packed = {}, ""
    for i = 1, select("#", ...) do
        local name = select(i, ...)
        local number = NUMBERS[name] or name
        if math.type(number) ~= "integer" or number < 1 or number > raw.MSP_MAX_SIGNAL then
            errors.raise(raw.MSP_BAD_ARGUMENT, ("'%s' is not HUP, INT, QUIT, TERM or a signal's number"):format(name))
        end
        names[number] = name
        packed = packed .. string.pack("i4", number)
    end
    local caught = own_signals(errors.check(raw.msp_signals_create(packed)))
    caught.names = names
    return caught
end

return signals
