module type S = sig
  val called : unit -> int
  val forwarder : unit -> int
  val suspended : int Lazy.t
  val branch : int
  val case : int
  val shortcut : bool
  val handled : int
  val matched : int
  val shadowed : int
  val later : int
  val cyclic : int list
end

module rec M : S = struct
  let called () = M.called ()
  let forwarder = Obj.magic M.forwarder
  let suspended = lazy (Lazy.force M.suspended)
  let branch = if Sys.word_size = 0 then M.branch else 1
  let case = match Sys.word_size with 0 -> M.case | _ -> 2
  let shortcut = true || M.shortcut
  let handled = try M.handled with Undefined_recursive_module _ -> 3
  let matched = match M.matched with n -> n | exception Undefined_recursive_module _ -> 4
  let shadowed = M.shadowed
  let () = ignore shadowed
  let shadowed = M.later
  let later = 5
  let rec cyclic = 1 :: cyclic
end

let () = Printf.printf "%d %d %b %d %d %d\n" M.branch M.case M.shortcut M.handled M.matched M.shadowed
