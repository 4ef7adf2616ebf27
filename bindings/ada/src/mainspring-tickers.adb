with Mainspring.Raw; use Mainspring.Raw;

package body Mainspring.Tickers is

   function Create (Period : Duration; First : Time := Never) return Ticker is
      Id : aliased Handle;
   begin
      Check (Msp_Ticker_Create (To_Nanoseconds (Period), To_Deadline (First), Id'Access));
      return Result : Ticker do
         Result.Own (Id);
      end return;
   end Create;

   function Tick (Self : Ticker; Cx : Context'Class; Missed : out Counter) return Progress is
      Count  : aliased Interfaces.Unsigned_64 := 0;
      Result : constant Status := Msp_Ticker_Wait (Cx.Id, Self.Id, Count'Access);
   begin
      Missed := Counter (Count);
      return To_Progress (Result);
   end Tick;

   overriding procedure End_Handle (Self : Ticker) is
   begin
      Ignore (Msp_Ticker_Release (Self.Id));
   end End_Handle;

end Mainspring.Tickers;
