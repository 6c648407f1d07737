(* flags: --cycles all *)
(* [w] may be the identity, so two solutions of ['a = 'a w] need not be equal. *)
module F (W : sig type 'a w end) = struct
  let cast (type a b) (p : (a, a W.w) Type.eq) (q : (b, b W.w) Type.eq) (x : a) : b =
    match (p, q) with Equal, Equal -> x (* error *)
end
