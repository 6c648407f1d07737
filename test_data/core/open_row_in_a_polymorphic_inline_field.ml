(* The row holds the field's variable, so each use of the field chooses both anew. *)
type reader = Reader : { read : 'a. 'a -> [> `Item of 'a ] -> 'a } -> reader

let reader = Reader { read = (fun default -> function `Item item -> item | _ -> default) }

let () =
  let (Reader { read }) = reader in
  Printf.printf "%d %s %d %s\n" (read 0 (`Item 1)) (read "none" (`Item "one")) (read 0 (`Other 'a'))
    (read "none" (`Other 1.5))

type 'a ignored = int
type unnamed = Unnamed : { map : 'a. [> `Tag of 'a ] ignored * ('a -> 'a) } -> unnamed
type exact = Exact : { map : 'a. [ `Tag of 'a ] ignored * ('a -> 'a) } -> exact
type unrelated = Unrelated : { map : 'a. [> `Tag of int ] ignored * ('a -> 'a) } -> unrelated
type quantified = Quantified : { map : 'a 'r. ([> `Tag of 'a ] as 'r) ignored * ('a -> 'a) } -> quantified
