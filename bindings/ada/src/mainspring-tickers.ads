--  Periodic timers that do not drift.

package Mainspring.Tickers is

   type Ticker is new Object with private;

   --  The first tick is due at First, or by default one period from now.
   function Create (Period : Duration; First : Time := Never) return Ticker;

   --  Waits for a tick, and takes all that are due. Missed is how many there were besides the latest.
   function Tick (Self : Ticker; Cx : Context'Class; Missed : out Counter) return Progress;

private

   type Ticker is new Object with null record;

   overriding procedure End_Handle (Self : Ticker);

end Mainspring.Tickers;
