-- Objects that hold a handle. One that owns it releases it when it is closed as a variable, or collected.
local raw = require "mainspring_raw"
local errors = require "mainspring.errors"

-- Returns the class, and a function that makes an owner of a handle.
return function(name, release)
    local class = { __name = "mainspring." .. name }
    class.__index = class

    -- The handle stays, stale, so that later calls get the library's own refusal.
    function class:release()
        if self.owned then
            self.owned = false
            release(self.handle)
        end
    end
    class.__close = class.release
    class.__gc = class.release

    function class.from_handle(handle)
        if math.type(handle) ~= "integer" then errors.raise(raw.MSP_BAD_ARGUMENT, "a handle is an integer") end
        return setmetatable({ handle = handle, owned = false }, class)
    end

    return class, function(handle)
        return setmetatable({ handle = handle, owned = true }, class)
    end
end
