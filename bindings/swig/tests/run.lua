-- Runs every test, from the project's root. MAINSPRING_BACKEND picks the back end, and an argument the tests
-- whose names contain it. The last line is "PASSED FAILED".
package.path = "bindings/swig/tests/?.lua;" .. package.path
local support = require "support"

for _, file in ipairs { "raw", "tasks", "sockets", "messages", "simulation", "programs" } do
    require(file)
end

local passed, failed = 0, 0
for _, test in ipairs(support.tests) do
    if test.name:find(arg[1] or "", 1, true) then
        local ok, failure = xpcall(test.body, debug.traceback)
        if ok then
            passed = passed + 1
        else
            failed = failed + 1
            io.stderr:write("FAILED: ", test.name, "\n", tostring(failure), "\n")
        end
    end
end
print(passed .. " " .. failed)
os.exit(failed == 0 and passed > 0)
