(* flags: --functors static *)
(* Two arguments with no visible type may still differ in a hidden one. *)
module type Shown = sig type t val value : t val show : t -> string end

module Hide (X : Shown) () = struct
  open (X : Shown)
  let value = value
  let show = show
end

module Number = Hide (struct type t = int let value = 1 let show = string_of_int end) ()
module Word = Hide (struct type t = string let value = "one" let show text = text end) ()
module Model = Hide (struct type t = unit let value = () let show () = "unit" end) ()
module Copy (X : module type of Model) = struct let value = X.value let show = X.show end
module Of_number = Copy (Number)
module Of_word = Copy (Word)

let mixed = Of_word.show Of_number.value (* error *)
let alike = Of_word.show Of_word.value

module Open (X : sig val package : (module Shown) end) () = struct
  open (val X.package)
  let value = value
  let show = show
end

module Source = struct
  let package = (module struct type t = int let value = 1 let show = string_of_int end : Shown)
end

module type Opened = module type of Open (Source) ()
module First : Opened = Open (Source) ()
module Second : Opened = Open (Source) ()
module First_copy = struct include First end
module Second_copy = struct include Second end
module Use (X : Opened) = struct let value = X.value let show = X.show end
module Of_first = Use (First_copy)
module Of_second = Use (Second_copy)

let unpacked_apart = Of_second.show Of_first.value (* error *)
let unpacked_together = Of_first.show Of_first.value
