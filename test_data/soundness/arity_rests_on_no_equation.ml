(* A function matches its patterns only when it has all its arguments. Given fewer it is a closure,
   even at a type for which the first pattern would have failed. *)
type _ kind = Printer : (int -> string) kind | Text : string kind

let plainly : type a. a kind -> a = fun Printer n -> string_of_int n (* error *)
let by_cases : type a. a kind -> a = fun Printer -> function n -> string_of_int n (* error *)
let past_a_type : type a. a kind -> a = fun Printer (type b) n -> string_of_int n (* error *)
let past_an_annotation : type a. a kind -> a =
  fun Printer : (int -> string) -> function n -> string_of_int n (* error *)
let past_a_parameter : type a. a kind -> unit -> a =
  fun Printer (type b) () n -> string_of_int n (* error *)

let in_two_steps : type a. a kind -> a = function
  | Printer -> fun n -> string_of_int n
  | Text -> "text"
let written_out : type a. a option -> (a, int) Type.eq -> a -> int = fun _ Type.Equal n -> n
