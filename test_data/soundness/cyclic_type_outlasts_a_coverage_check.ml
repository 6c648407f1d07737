(* A cyclic type that a coverage check is the first to look at stays cyclic: the rest of a chain is a chain. *)
module Chains (Item : sig type t end) = struct
  type boxed = Boxed of ([ `Link of 'a | `Last of Item.t ] as 'a)
  type bare = [ `Link of 'a | `Last of Item.t ] as 'a
end

module Numbers = Chains (Int)
type empty = |
type holder = Holder of Numbers.bare

let no_boxed (pair : (Numbers.boxed * empty) option) = match pair with None -> ()
let boxed_text : Numbers.boxed -> string = function Boxed (`Link rest) -> rest | _ -> "" (* error *)
let boxed_rest : Numbers.boxed -> Numbers.boxed = function Boxed (`Link rest) -> Boxed rest | last -> last

let no_bare (pair : (holder * empty) option) = match pair with None -> ()
let bare_text : Numbers.bare -> string = function `Link rest -> rest | _ -> "" (* error *)
let bare_rest : Numbers.bare -> Numbers.bare = function `Link rest -> rest | last -> last
