-- Channels and queues of strings. As with sockets, a method that waits makes no tail call.
local raw = require "mainspring_raw"
local class = require "mainspring.class"
local errors = require "mainspring.errors"
local tasks = require "mainspring.tasks"

local check = errors.check

local MESSAGE_SIZE = 1024

local Channel, own_channel = class("Channel", raw.msp_channel_release)
local Subscription, own_subscription = class("Subscription", raw.msp_subscription_release)
local Queue, own_queue = class("Queue", raw.msp_queue_release)

-- Returns the message, or nil at the end, and how many were missed. A message that does not fit stays.
local function receive(call, source)
    while true do
        local status, message, size, missed = tasks.attempt(call, source.handle, source.room or MESSAGE_SIZE)
        if status == raw.MSP_CLOSED then return nil, missed end
        if status ~= raw.MSP_BUFFER_TOO_SMALL then return check(status, message, missed) end
        source.room = size
    end
end

function Channel:publish(message)
    check(raw.msp_channel_publish(self.handle, message))
end

function Channel:subscribe()
    return own_subscription(check(raw.msp_channel_subscribe(self.handle)))
end

function Channel:close()
    check(raw.msp_channel_close(self.handle))
end

function Subscription:receive()
    return receive(raw.msp_subscription_receive, self)
end

function Subscription:messages()
    return self.receive, self
end

function Queue:send(message)
    tasks.wait(raw.msp_queue_send, self.handle, message)
end

function Queue:receive()
    return (receive(raw.msp_queue_receive, self))
end

Queue.messages = Subscription.messages

function Queue:close()
    check(raw.msp_queue_close(self.handle))
end

function Queue:__len()
    return check(raw.msp_queue_inspect(self.handle)).length
end

local messages = { Channel = Channel, Subscription = Subscription, Queue = Queue }

function messages.channel(capacity, message_size)
    return own_channel(check(raw.msp_channel_create(capacity, message_size or MESSAGE_SIZE)))
end

function messages.queue(capacity, message_size)
    return own_queue(check(raw.msp_queue_create(capacity, message_size or MESSAGE_SIZE)))
end

return messages
