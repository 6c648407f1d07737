module rec A : sig type +'a t val mk : unit -> 'a list t val get : 'a t -> 'a ref end =
 (struct type 'a t = 'a ref let mk () = ref [] let get x = x end : sig type 'a t = 'a A.t val mk : unit -> 'a list t val get : 'a t -> 'a ref end)
let r = A.mk ()
let () = A.get r := [1]; List.iter print_string !(A.get r)
