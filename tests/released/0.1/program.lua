-- Written against release 0.1, and never edited. A client's lines reach a subscriber through a server.
local msp = require "mainspring"

msp.run(function()
    local listener <close> = msp.listen("127.0.0.1:0")
    local news <close> = msp.channel(8)
    local subscription <close> = news:subscribe()
    msp.scope(function(scope)
        scope:spawn(function()
            local stream <close> = listener:accept()
            for line in stream:lines() do news:publish(line:upper()) end
            news:close()
        end)
        local client <close> = msp.connect(listener:address())
        client:write("one\ntwo\n")
        client:close_write()
    end)

    local jobs <close> = msp.queue(4)
    for message, missed in subscription:messages() do
        assert(missed == 0)
        jobs:send(message)
    end
    assert(msp.spawn(function() return jobs:receive() end):join() == "ONE")
    assert(jobs:receive() == "TWO")
    local _, failure = pcall(msp.timeout, 0.01, jobs.receive, jobs)
    assert(msp.is(failure, "TIMED_OUT"))
end)
