(* These constraints never look under the phantom, so it stays covariant, and is generalised. *)
type 'a id = Id of int

type +'a table = Table of 'a list constraint 'a = 'key * 'data
type +'a names = Names of ('a id * string) table

type +'a batch = Batch of 'a option constraint 'a = 'item list
type +'a ids = Ids of 'a id list batch

let create () = Table []
let empty : (_ id * string) table = create ()
let of_numbers : (int id * string) table = empty
let of_flags : (bool id * string) table = empty
