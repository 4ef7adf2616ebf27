-- Listeners and streams. A method that waits keeps `self` in its frame, with no tail call: otherwise the
-- collector could release the handle that it waits on.
local raw = require "mainspring_raw"
local class = require "mainspring.class"
local errors = require "mainspring.errors"
local tasks = require "mainspring.tasks"

local check = errors.check
local OK, PENDING, END_OF_STREAM = raw.MSP_OK, raw.MSP_PENDING, raw.MSP_END_OF_STREAM

local READ_SIZE = 16384
local LINE_LIMIT = 65536

local Stream, own_stream = class("Stream", raw.msp_stream_release)
local Listener, own_listener = class("Listener", raw.msp_listener_release)
local _, own_connector = class("Connector", raw.msp_connector_release)

local function address_text(status, address)
    return (check(raw.msp_address_format(check(status, address), raw.MSP_MAX_ADDRESS_TEXT)))
end

local function check_at(address, status, result)
    if status ~= OK then errors.raise(status, ("%s: %s"):format(address, raw.msp_status_message(status))) end
    return result
end

local function socket_options(given)
    given = errors.options(given, { no_delay = "boolean", reuse_port = "boolean", backlog = "number" })
    local options = raw.msp_socket_options()
    options.flags = (given.no_delay and raw.MSP_SOCKET_NO_DELAY or 0)
        | (given.reuse_port and raw.MSP_SOCKET_REUSE_PORT or 0)
    options.backlog = given.backlog or 0
    return options
end

function Stream:read(most)
    local cx = tasks.context()
    while true do
        local status, data = raw.msp_read(cx, self.handle, most or READ_SIZE)
        if status == OK then return data end
        if status == END_OF_STREAM then return nil end
        if status ~= PENDING then errors.raise(status) end
        tasks.suspend()
    end
end

function Stream:read_exact(size)
    return (tasks.wait(raw.msp_read_exact, self.handle, size))
end

function Stream:read_line(limit)
    limit = limit or LINE_LIMIT
    local status, line = tasks.attempt(raw.msp_read_until, self.handle, "\n", limit)
    if status == END_OF_STREAM then return (self:read(limit)) end
    return check(status, line):sub(1, -2)
end

function Stream:chunks(most)
    return function() return self:read(most) end
end

function Stream:lines(limit)
    return function() return self:read_line(limit) end
end

function Stream:write(data)
    local cx, done = tasks.context(), 0
    while true do
        local status
        status, done = raw.msp_write_all(cx, self.handle, data, done)
        if status == OK then return end
        if status ~= PENDING then
            local failure = errors.new(status)
            failure.written = done
            error(failure)
        end
        tasks.suspend()
    end
end

function Stream:close_write()
    tasks.wait(raw.msp_stream_close_write, self.handle)
end

function Stream:close()
    tasks.wait(raw.msp_stream_close, self.handle)
end

function Stream:address()
    return address_text(raw.msp_stream_address(self.handle))
end

function Stream:peer_address()
    return address_text(raw.msp_stream_peer_address(self.handle))
end

function Listener:accept()
    return (own_stream((tasks.wait(raw.msp_accept, self.handle))))
end

function Listener:address()
    return address_text(raw.msp_listener_address(self.handle))
end

function Listener:close()
    check(raw.msp_listener_close(self.handle))
end

local sockets = { Stream = Stream, Listener = Listener }

function sockets.listen(address, options)
    local parsed = check_at(address, raw.msp_address_parse(errors.expect(address, "string", "the address")))
    return own_listener(check_at(address, raw.msp_listen(parsed, socket_options(options))))
end

local function create_connector(address, options)
    local status, parsed = raw.msp_address_parse(errors.expect(address, "string", "the address"))
    if status == OK then return raw.msp_connector_create(parsed, options) end
    local host, port = address:match("^([^:]+):(%d%d?%d?%d?%d?)$")
    if not host then return status end
    return raw.msp_connector_create_by_name(host, tonumber(port), options)
end

function sockets.connect(address, options)
    local connector <close> = own_connector(check_at(address, create_connector(address, socket_options(options))))
    return own_stream(check_at(address, tasks.attempt(raw.msp_connect, connector.handle)))
end

function sockets.pair()
    local first, second = check(raw.msp_stream_pair())
    return own_stream(first), own_stream(second)
end

return sockets
