type wrapped = Wrapped of wrapped [@@unboxed]
type flat = { weight : float }
module type S = sig val n : int end
let labelled ~first ~second = first (); second + 1

let rec returned = let same = returned in same
let rec called = 1 :: List.rev called
let rec inspected = ((match inspected with n, _ -> n), 1)
let rec unknown_size = if true then fun () -> unknown_size () else ignore
let rec matched = let (Wrapped _) = Obj.magic 0 in 1 :: matched
let rec unboxed = Wrapped unboxed
let rec suspended = lazy value and value = 1
let rec copied = { copied with contents = 1 } [@@warning "-23"]
let rec record = { weight = number } and number = 1.5
let rec floats = [| element |] and element = 1.5
let rec applied_at_once = labelled ~first:(fun () -> ignore applied_at_once)
let rec through_a_group = let rec a = ref b and b = ref through_a_group in ref (1 + ! ! !a)
let rec through_a_module = let module M = struct let l = through_a_module end in 1 :: List.rev M.l
let rec through_an_open = let open struct let l = fun () -> through_an_open end in 1 :: List.rev (l ())
let rec unpacked = (module struct module M = (val unpacked : S) let n = M.n end : S)
