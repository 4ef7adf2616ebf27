with Data_Tests;
with Harness;
with Inspection_Tests;
with Stream_Tests;
with Task_Tests;

procedure Run_Tests is
begin
   Task_Tests;
   Stream_Tests;
   Data_Tests;
   Inspection_Tests;
   Harness.Finish;
end Run_Tests;
