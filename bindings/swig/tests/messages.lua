local msp = require "mainspring"
local support = require "support"
local task, equal, raises = support.task, support.equal, support.raises

task("every subscription gets every message, in order, and then the end", function()
    local channel <close> = msp.channel(4, 5000)
    local function gather(subscription)
        local text = ""
        for message, missed in subscription:messages() do
            equal(missed, 0)
            text = text .. "," .. message
        end
        return text
    end
    local first, second = msp.spawn(gather, channel:subscribe()), msp.spawn(gather, channel:subscribe())
    local long = ("x"):rep(5000)
    for _, message in ipairs { "a\0b", "", long } do
        msp.yield()
        channel:publish(message)
    end
    raises("TOO_LARGE", channel.publish, channel, long .. "x")
    channel:close()
    equal(first:join(), ",a\0b,," .. long)
    equal(second:join(), first:join())
    raises("CLOSED", channel.publish, channel, "late")
end)

task("a subscription that falls behind is told how many it missed", function()
    local channel <close> = msp.channel(2, 5000)
    local subscription <close> = msp.Channel.from_handle(channel.handle):subscribe()
    for i = 1, 5 do channel:publish(tostring(i):rep(2000)) end
    local message, missed = subscription:receive()
    equal(message, ("4"):rep(2000))
    equal(missed, 3)
end)

task("a full queue holds its sender back, and can be drained once closed", function()
    local queue <close> = msp.queue(2)
    queue:send("1")
    queue:send("2")
    raises("TIMED_OUT", msp.timeout, 0, queue.send, queue, "never")
    equal(#queue, 2)
    msp.spawn(function()
        for i = 3, 1000 do queue:send(tostring(i)) end
        queue:close()
    end)
    local count = 0
    for message in queue:messages() do
        count = count + 1
        equal(message, tostring(count))
    end
    equal(count, 1000)
end)

task("a receiver that is cancelled passes its message on", function()
    local queue <close> = msp.queue(1)
    local first, second = msp.spawn(queue.receive, queue), msp.spawn(queue.receive, queue)
    msp.yield()
    queue:send("kept")
    first:cancel()
    raises("CANCELLED", first.join, first)
    equal(second:join(), "kept")
end)
