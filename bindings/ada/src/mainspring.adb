with Ada.Containers;
with Ada.IO_Exceptions;
with Ada.Strings.Fixed;
with Ada.Unchecked_Conversion;
with Ada.Unchecked_Deallocation;
with Interfaces.C.Strings;
with Mainspring.Callbacks;
with Mainspring.Raw; use Mainspring.Raw;

package body Mainspring is

   use Ada.Exceptions;
   use Interfaces;
   use Interfaces.C.Strings;
   use System.Atomic_Counters;
   use type System.Address;

   function Version return String is (Value (Msp_Version));

   function Exception_For (Result : Status) return Exception_Id is
     (case Result is
         when MSP_TIMED_OUT                              => Timeout_Error'Identity,
         when MSP_CANCELLED                              => Cancelled_Error'Identity,
         when MSP_CLOSED | MSP_SCOPE_ENDED               => Closed_Error'Identity,
         when MSP_DEADLOCK                               => Deadlock_Error'Identity,
         when MSP_END_OF_STREAM                          => Ada.IO_Exceptions.End_Error'Identity,
         when MSP_FULL                                   => Ada.Containers.Capacity_Error'Identity,
         when MSP_LINE_TOO_LONG                          => Ada.IO_Exceptions.Data_Error'Identity,
         when MSP_NOT_FOUND | MSP_NOT_DIRECTORY          => Ada.IO_Exceptions.Name_Error'Identity,
         when MSP_PERMISSION_DENIED | MSP_BAD_DESCRIPTOR
            | MSP_ALREADY_EXISTS | MSP_IS_DIRECTORY      => Ada.IO_Exceptions.Use_Error'Identity,
         when MSP_SYSTEM_ERROR | MSP_IO_ERROR            => Ada.IO_Exceptions.Device_Error'Identity,
         when MSP_BAD_ADDRESS .. MSP_TRUNCATED           => Network_Error'Identity,
         when MSP_NO_MEMORY .. MSP_SYSTEM_ERROR - 1      => Resource_Error'Identity,
         when others                                     =>
           (if Result in MSP_BAD_HANDLE .. MSP_NO_MEMORY then Usage_Error'Identity else Task_Error'Identity));

   procedure Fail (Result : Status; Subject : String := "") is
      --  An occurrence keeps 200 characters, so the cause comes first.
      Number : constant String := (if Result >= MSP_USER_STATUS then Result'Image else "");
   begin
      Raise_Exception
        (Exception_For (Result),
         Value (Msp_Status_Name (Result)) & Number & ": " & Value (Msp_Status_Message (Result))
         & (if Subject = "" then "" else " (" & Subject & ")"));
   end Fail;

   function Status_Of (Error : Exception_Occurrence) return Status is
      Message : constant String := Exception_Message (Error);
      Name    : String renames Message (Message'First .. Ada.Strings.Fixed.Index (Message, ":") - 1);
      User    : constant String := Value (Msp_Status_Name (MSP_USER_STATUS)) & " ";
   begin
      if Ada.Strings.Fixed.Head (Name, User'Length) = User then
         return Status'Max (MSP_USER_STATUS, Status'Value (Name (Name'First + User'Length .. Name'Last)));
      end if;
      for Each in Status range MSP_TIMED_OUT .. MSP_USER_STATUS - 1 loop
         if Exception_For (Each) = Exception_Identity (Error)
           and then Name = Value (Msp_Status_Name (Each))
         then
            return Each;
         end if;
      end loop;
      return MSP_FAILED;
   exception
      when Constraint_Error =>
         return MSP_FAILED;
   end Status_Of;

   procedure Check (Result : Status) is
   begin
      if Result /= MSP_OK then
         Fail (Result);
      end if;
   end Check;

   procedure Check (Result : Status; Subject : String) is
   begin
      if Result /= MSP_OK then
         Fail (Result, Subject);
      end if;
   end Check;

   function To_Progress (Result : Status) return Progress is
   begin
      if Result = MSP_PENDING then
         return Pending;
      end if;
      Check (Result);
      return Ready;
   end To_Progress;

   procedure Wait (Call : Progress) is
   begin
      if Call = Pending then
         Fail (MSP_WRONG_CONTEXT, "a future cannot Wait; its Poll returns Pending");
      end if;
   end Wait;

   procedure Wait (Call : Delivery) is
   begin
      case Call is
         when Pending => Wait (Progress'(Pending));
         when Closed  => Fail (MSP_CLOSED);
         when Ready   => null;
      end case;
   end Wait;

   function Terminated (Text : String) return String is
   begin
      if (for some Each of Text => Each = ASCII.NUL) then
         Fail (MSP_BAD_ARGUMENT, "the text holds a zero byte");
      end if;
      return "" & Text & ASCII.NUL;
   end Terminated;

   function Text_At (Start : System.Address) return String is
      function To_Pointer is new Ada.Unchecked_Conversion (System.Address, chars_ptr);
   begin
      return (if Start = System.Null_Address then "" else Value (To_Pointer (Start)));
   end Text_At;

   --  GNAT's Duration is a count of nanoseconds in 64 bits.
   pragma Compile_Time_Error (Duration'Small /= 1.0E-9, "Duration does not count nanoseconds");
   function To_Count is new Ada.Unchecked_Conversion (Duration, Unsigned_64);
   function To_Span is new Ada.Unchecked_Conversion (Unsigned_64, Duration);

   function To_Duration (Nanoseconds : Unsigned_64) return Duration is
     (To_Span (Unsigned_64'Min (Nanoseconds, 2**63 - 1)));

   function To_Nanoseconds (Span : Duration) return Unsigned_64 is (To_Count (Duration'Max (Span, 0.0)));

   function Clock return Time is (Nanoseconds => Msp_Now);
   function After (Span : Duration) return Time is (Clock + Span);
   function "<" (Left, Right : Time) return Boolean is (Left.Nanoseconds < Right.Nanoseconds);

   function "+" (Left : Time; Right : Duration) return Time is
      Sum : constant Time := (Nanoseconds => Left.Nanoseconds + To_Count (Right));  --  wraps
   begin
      if Left = Never or else (Right > 0.0 and then Sum < Left) then
         return Never;
      end if;
      return (if Sum < Immediately or else (Right < 0.0 and then Left < Sum) then Immediately else Sum);
   end "+";

   function "-" (Left, Right : Time) return Duration is
     (if Left < Right then -(Right - Left) else To_Duration (Left.Nanoseconds - Right.Nanoseconds));

   Not_Streamable : constant String := "a reference cannot be streamed; send the integer from Disown";

   procedure Read_Reference (From : not null access Ada.Streams.Root_Stream_Type'Class; Self : out Reference)
   is
   begin
      Fail (MSP_UNSUPPORTED, Not_Streamable);
   end Read_Reference;

   procedure Write_Reference (To : not null access Ada.Streams.Root_Stream_Type'Class; Self : Reference) is
   begin
      Fail (MSP_UNSUPPORTED, Not_Streamable);
   end Write_Reference;

   overriding procedure Adjust (Self : in out Reference) is
   begin
      if Self.Shared /= null then
         Increment (Self.Shared.References);
      end if;
   end Adjust;

   overriding procedure Finalize (Self : in out Reference) is
      procedure Free is new Ada.Unchecked_Deallocation (Share, Share_Access);
      Shared : Share_Access := Self.Shared;
      Extra  : System.Address := System.Null_Address;
   begin
      Self.Shared := null;
      if Shared /= null and then Decrement (Shared.References) then
         if Shared.Owns then
            Reference'Class (Self).End_Handle;
         end if;
         Extra := Shared.Extra;
         Free (Shared);
      end if;
      Self.Id := 0;
      if Extra /= System.Null_Address then
         Reference'Class (Self).Free_Extra (Extra);
      end if;
   end Finalize;

   function Is_Null (Self : Object'Class) return Boolean is (Self.Id = 0);
   function To_Handle (Self : Object'Class) return Handle is (Self.Id);

   procedure Release (Self : in out Object'Class) is
   begin
      Finalize (Reference (Self));
   end Release;

   procedure Own (Self : in out Object'Class; Id : Handle) is
   begin
      Self.Release;
      Self.Id := Id;
      Self.Shared := new Share;
   exception
      when Storage_Error =>
         Self.End_Handle;
         Self.Id := 0;
         raise;
   end Own;

   function Take (Result : Status; Id : Handle; Into : in out Object'Class) return Progress is
   begin
      if Result = MSP_OK then
         Into.Own (Id);
      end if;
      return To_Progress (Result);
   end Take;

   procedure Borrow (Self : in out Object'Class; Id : Handle) is
   begin
      if Id /= Self.Id then
         Self.Vet (Id);
         Self.Release;
         Self.Id := Id;
      end if;
   end Borrow;

   procedure Adopt (Self : in out Object'Class; Id : Handle) is
   begin
      if Id = Self.Id and then Self.Shared /= null then
         Self.Shared.Owns := True;
      else
         Self.Vet (Id);
         Self.Own (Id);
      end if;
   end Adopt;

   function Disown (Self : Object'Class) return Handle is
   begin
      if Self.Shared = null or else not Self.Shared.Owns then
         Fail (if Self.Is_Null then MSP_BAD_HANDLE else MSP_BORROWED);
      end if;
      Self.Shared.Owns := False;
      return Self.Id;
   end Disown;

   function Claim (Place, Value : System.Address) return Boolean is
      function Swap (Target : System.Address; Expected, Desired : Unsigned_64) return Boolean
      with Import, Convention => Intrinsic, External_Name => "__sync_bool_compare_and_swap_8";
      function To_Word is new Ada.Unchecked_Conversion (System.Address, Unsigned_64);
   begin
      return Swap (Place, 0, To_Word (Value));
   end Claim;

   function To_Handle (Cx : Context) return Handle is (Cx.Id);

   procedure Set_Deadline (Cx : Context; Deadline : Time) is
   begin
      Check (Msp_Cx_Set_Deadline (Cx.Id, To_Deadline (Deadline)));
   end Set_Deadline;

   function Deadline (Cx : Context) return Time is
      Found : aliased Unsigned_64;
   begin
      Check (Msp_Cx_Deadline (Cx.Id, Found'Access));
      return (if Found = 0 then Never else (Nanoseconds => Found));
   end Deadline;

   procedure Cancel (Cx : Context) is
   begin
      Check (Msp_Cx_Cancel (Cx.Id));
   end Cancel;

   procedure Wake (Cx : Context) is
   begin
      Check (Msp_Cx_Wake (Cx.Id));
   end Wake;

   function Park (Cx : Context) return Progress is (To_Progress (Msp_Park (Cx.Id)));
   function Yield (Cx : Context) return Progress is (To_Progress (Msp_Yield (Cx.Id)));

   function Sleep_Until (Cx : Context; Moment : Time) return Progress is
     (To_Progress (Msp_Sleep_Until (Cx.Id, Moment.Nanoseconds)));

   function Worker (Cx : Context) return Natural is
      Number : aliased Unsigned_32;
   begin
      Check (Msp_Cx_Worker (Cx.Id, Number'Access));
      return Natural (Number);
   end Worker;

   procedure Sleep (Cx : Thread_Context; Span : Duration) is
   begin
      Wait (Cx.Sleep_Until (After (Span)));
   end Sleep;

   procedure Reset (Cx : Thread_Context) is
   begin
      Check (Msp_Cx_Reset (Cx.Id));
   end Reset;

   procedure Shield (Cx : Thread_Context) is
   begin
      Check (Msp_Cx_Shield (Cx.Id));
   end Shield;

   procedure Unshield (Cx : Thread_Context) is
   begin
      Check (Msp_Cx_Unshield (Cx.Id));
   end Unshield;

   overriding procedure Finalize (Self : in out Context_Owner) is
   begin
      Ignore (Msp_Cx_Release (Self.Id));
   end Finalize;

   function Await (Cx : Context'Class; Work : in out Future'Class) return Progress is
      function Call (Poll : Msp_Poll_Fn; State : System.Address) return Status is
        (Msp_Await (Cx.Id, Poll, State));
   begin
      return To_Progress (Callbacks.Lend (Work, Cx.Home, Call'Access));
   end Await;

end Mainspring;
