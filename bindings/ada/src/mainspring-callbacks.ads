--  Where C calls Ada. Every callback begins with Enter, and lets no exception out.

with Mainspring.Raw;

private package Mainspring.Callbacks is

   --  Makes the calling thread known to GNAT until it ends, so that it has a secondary stack and an
   --  exception state of its own.
   procedure Enter with Inline;

   --  An exception that is on its way around C frames.
   type Parcel is new Ada.Finalization.Limited_Controlled with record
      Error : Ada.Exceptions.Exception_Occurrence_Access;
      Lost  : Boolean := False;  --  there was no memory to keep it
   end record;

   overriding procedure Finalize (Self : in out Parcel);

   procedure Keep (Self : in out Parcel; Error : Ada.Exceptions.Exception_Occurrence);
   function Is_Empty (Self : Parcel) return Boolean;

   --  Raises what was kept, if anything was.
   procedure Deliver (Self : Parcel);

   --  Makes a call that polls Work and is done with it on return. Raises what Work raised.
   function Lend
     (Work : in out Future'Class;
      Home : System.Address;
      Call : not null access function (Poll : Raw.Msp_Poll_Fn; State : System.Address) return Status)
      return Status;

end Mainspring.Callbacks;
