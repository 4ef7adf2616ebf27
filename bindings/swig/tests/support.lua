local msp = require "mainspring"
local raw = msp.raw

local support = { tests = {} }

function support.test(name, body)
    table.insert(support.tests, { name = name, body = body })
end

-- A test that is a task. It fails, rather than hangs, if a wait never ends.
function support.task(name, body)
    support.test(name, function()
        msp.run(function() msp.timeout(120, msp.scope, body) end)
    end)
end

function support.equal(got, wanted)
    if got ~= wanted then error(("got %.200s, not %.200s"):format(tostring(got), tostring(wanted)), 2) end
end

-- The call must raise an error that has `text` in it, which is returned.
function support.raises(text, call, ...)
    local ok, failure = pcall(call, ...)
    if ok or not tostring(failure):find(text, 1, true) then
        error(("expected '%s', got %s"):format(text, ok and "no error" or tostring(failure)), 2)
    end
    return failure
end

function support.forever()
    msp.sleep(math.huge)
end

function support.read_all(stream)
    local parts = {}
    for data in stream:chunks() do
        parts[#parts + 1] = data
    end
    return table.concat(parts)
end

-- Starts a program, whose output and errors are one stream. Closing the result kills it.
function support.start(...)
    local options = raw.msp_process_options()
    options.flags = raw.MSP_PROCESS_KILL_ON_RELEASE
    options.output, options.error = raw.MSP_STDIO_PIPE, raw.MSP_STDIO_OUTPUT
    local process = msp.check(raw.msp_process_spawn(table.concat({ ... }, "\0") .. "\0", options))
    local output = msp.Stream.from_handle(msp.check(raw.msp_process_take_stream(process, raw.MSP_STDOUT)))
    return setmetatable({
        process = process,
        output = output,
        finish = function(code)
            local text = support.read_all(output)
            local got, signal = msp.wait(raw.msp_process_wait, process)
            if got ~= code or signal ~= 0 then error(("code %d, signal %d: %s"):format(got, signal, text), 2) end
            return text
        end,
    }, {
        __close = function()
            raw.msp_stream_release(output.handle)
            raw.msp_process_release(process)
        end,
    })
end

function support.read_file(path)
    local file <close> = assert(io.open(path))
    return file:read("a")
end

return support
