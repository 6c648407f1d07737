(* flags: --cycles all *)
module M = rec (X : sig type 'a t = 'a t end) struct type 'a t = 'a ref let r : 'b X.t = ref [] end
let () = M.r := [1]; List.iter print_string !M.r
