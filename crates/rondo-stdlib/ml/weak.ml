module E = Obj.Ephemeron
module Table = CamlinternalWeakTable

type 'a t = Weak of E.t [@@unboxed]

let length (Weak e) = E.length e

let within caller (Weak e) pos len =
  if pos < 0 || len < 0 || pos > E.length e - len then invalid_arg caller else e

let create len =
  if len < 0 || len > E.max_ephe_length then invalid_arg "Weak.create" else Weak (E.create len)

let store e i = function Some value -> E.set_key e i (Obj.repr value) | None -> E.unset_key e i
let set w i value = store (within "Weak.set" w i 1) i value
let get w i = Option.map Obj.obj (E.get_key (within "Weak.get" w i 1) i)
let get_copy w i = Option.map Obj.obj (E.get_key_copy (within "Weak.get_copy" w i 1) i)
let check w i = E.check_key (within "Weak.check" w i 1) i

let fill w pos len value =
  let e = within "Weak.fill" w pos len in
  for i = pos to pos + len - 1 do store e i value done

let blit source i target j len =
  E.blit_key (within "Weak.blit" source i len) i (within "Weak.blit" target j len) j len

module type S = sig
  type data
  type t
  val create : int -> t
  val clear : t -> unit
  val merge : t -> data -> data
  val add : t -> data -> unit
  val remove : t -> data -> unit
  val find : t -> data -> data
  val find_opt : t -> data -> data option
  val find_all : t -> data -> data list
  val mem : t -> data -> bool
  val iter : (data -> unit) -> t -> unit
  val fold : (data -> 'acc -> 'acc) -> t -> 'acc -> 'acc
  val count : t -> int
  val stats : t -> int * int * int * int * int * int
end

module Make (H : Hashtbl.HashedType) = struct
  type data = H.t
  type t = Table.t

  let create = Table.create
  let clear = Table.clear
  let element (keys : Obj.t list) : data = Obj.obj (List.hd keys)
  let add set x = Table.add set ~hash:(H.hash x) (Table.entry [ Obj.repr x ])
  let remove set x = Table.remove set ~hash:(H.hash x) (fun keys -> H.equal (element keys) x)

  let find_all set x =
    let equal _ keys = if H.equal (element keys) x then Some (element keys) else None in
    Table.find_all set ~hash:(H.hash x) equal

  let find_opt set x = match find_all set x with found :: _ -> Some found | [] -> None
  let find set x = match find_all set x with found :: _ -> found | [] -> raise Not_found
  let mem set x = Option.is_some (find_opt set x)
  let merge set x = match find_all set x with found :: _ -> found | [] -> add set x; x
  let fold f set first = Table.fold (fun keys acc -> f (element keys) acc) set first
  let iter f set = fold (fun x () -> f x) set ()
  let count set = fold (fun _ n -> n + 1) set 0

  let stats set =
    let lengths = Table.chain_lengths set in
    let width = Array.length lengths in
    Array.sort compare lengths;
    (width, count set, Table.length set, lengths.(0), lengths.(width / 2), lengths.(width - 1))
end
