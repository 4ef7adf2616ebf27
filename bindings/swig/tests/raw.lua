local msp = require "mainspring"
local support = require "support"
local raw, check = msp.raw, msp.check
local test, task, equal, raises = support.test, support.task, support.equal, support.raises

test("every function and constant of the headers is there", function()
    local count = 0
    for header in support.read_file("abi/include/mainspring.h"):gmatch('#include "(.-)"') do
        local text = support.read_file("abi/include/" .. header):gsub("/%*.-%*/", "")
        for name in text:gmatch("\nMSP_API [^(]-(msp_[%w_]+)%(") do
            assert(type(raw[name]) == "function", name)
            count = count + 1
        end
        for name, value in text:gmatch("(MSP_[%w_]+) = (%d+[ <%d]*)") do
            equal(math.type(raw[name]), "integer")
            equal(raw[name], load("return " .. value)())
        end
    end
    assert(count > 150)
end)

test("handles are integers, and a stale or wrong one gets a status", function()
    local port = check(raw.msp_port_create())
    equal(math.type(port), "integer")
    equal(raw.msp_queue_close(port), raw.MSP_BAD_HANDLE)
    equal(raw.msp_port_release(port), raw.MSP_OK)
    for _, handle in ipairs { port, 0, -1, math.mininteger } do
        equal(raw.msp_port_release(handle), raw.MSP_BAD_HANDLE)
    end
end)

test("integers keep all 64 bits", function()
    local cx = check(raw.msp_thread_cx_create(nil))
    for _, value in ipairs { (1 << 53) + 1, math.maxinteger, math.mininteger + 1, -1 } do
        check(raw.msp_cx_set_deadline(cx, value))
        equal(check(raw.msp_cx_deadline(cx)), value)
    end
    check(raw.msp_cx_release(cx))
end)

test("an argument that does not fit is refused by name", function()
    for _, value in ipairs { -1, 1 << 32, 1.5, "1", {} } do
        raises("permits must be an integer that fits uint32_t", raw.msp_semaphore_create, value)
    end
    raises("port must be an integer", raw.msp_port_release, {})
    raises("capacity must be an integer", raw.msp_read, 0, 0, -1)
    raises("no memory for tokens", raw.msp_port_take, 0, 0, math.maxinteger)
    raises("message must be a string", raw.msp_channel_publish, 0, 5)
    raises("no zero byte", raw.msp_address_parse, "127.0.0.1:1\0")
    raises("128 bytes", raw.msp_listen, "short", nil)
    raises("whole items", raw.msp_sort_i64, "short")
    raises("options must be a msp_runtime_options", raw.msp_runtime_create, raw.msp_socket_options())
    raises("the library's", function() raw.msp_runtime_report().backend = "mine" end)
    raises("end with a zero byte", raw.msp_process_spawn, "true", nil)
end)

test("arrays are packed strings, and the caller's is not changed", function()
    local items = string.pack("i8i8i8", 3, -1, 2)
    equal(check(raw.msp_sort_i64(items)), string.pack("i8i8i8", -1, 2, 3))
    equal(string.unpack("i8", items), 3)
    equal(check(raw.msp_sort_f64(string.pack("dd", 0.5, -0.5))), string.pack("dd", -0.5, 0.5))
end)

test("other pointers are addresses", function()
    local options = raw.msp_map_options()
    options.capacity, options.key_size, options.value_size = 4, 3, 5
    local map, memory = check(raw.msp_map_create(options)), raw.memory_create(10)
    raw.memory_write(memory, "value")
    check(raw.msp_map_insert(map, "key", memory))
    check(raw.msp_map_get(map, "key", memory + 5))
    equal(check(raw.memory_read(memory, 10)), "valuevalue")
    local cursor, key_size = check(raw.msp_map_next(map, 0, memory, nil))
    equal(check(raw.memory_read(memory, key_size)), "key")
    equal(raw.msp_map_next(map, cursor, nil, nil), raw.MSP_NOT_FOUND)
    raw.memory_release(memory)
    check(raw.msp_map_release(map))
end)

task("a file's handle keeps the progress of opening it", function()
    local file, status
    msp.wait(function(cx)
        status, file = raw.msp_file_open(cx, "LICENSE", nil, file)
        return status
    end)
    equal(support.read_all(msp.Stream.from_handle(file)), support.read_file("LICENSE"))
    check(raw.msp_stream_release(file))
end)

task("a truncated datagram gives the bytes that fit", function()
    local socket = check(raw.msp_datagram_create(check(raw.msp_address_parse("127.0.0.1:0")), nil))
    local address = check(raw.msp_datagram_address(socket))
    msp.wait(raw.msp_datagram_send, socket, "abcdef", address)
    msp.wait(function(cx)
        local status, data, _, from = raw.msp_datagram_receive(cx, socket, 4)
        if status == raw.MSP_PENDING then return status end
        equal(status, raw.MSP_TRUNCATED)
        equal(data, "abcd")
        equal(from, address)
        return raw.MSP_OK
    end)
    check(raw.msp_datagram_release(socket))
end)
