with Mainspring; use Mainspring;

package Publisher is

   --  Spawns into Scope a future that publishes 1, 2, 3 and so on to Channel until it is cancelled. Both are
   --  borrowed, and Started is the caller's to release.
   function Start (Scope, Channel : Handle; Started : out Handle) return Status
   with Export, Convention => C, External_Name => "publisher_start";

end Publisher;
