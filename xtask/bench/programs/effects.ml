(* Effect handlers: generators, tasks that talk over channels, and state under other handlers. *)
open Effect
open Effect.Deep

type tree = Leaf | Node of tree * int * tree
type channel = { values : int Queue.t; readers : (int, unit) continuation Queue.t }

type _ t +=
  | Emit : int -> unit t
  | Spawn : (unit -> unit) -> unit t
  | Yield : unit t
  | Receive : channel -> int t
  | Get : int t
  | Put : int -> unit t

let rec build low high =
  if low > high then Leaf
  else let middle = (low + high) / 2 in Node (build low (middle - 1), middle, build (middle + 1) high)

let rec walk = function Leaf -> () | Node (left, x, right) -> walk left; perform (Emit x); walk right

let elements tree : int Seq.t = fun () ->
  match_with walk tree
    { retc = (fun () -> Seq.Nil); exnc = raise;
      effc = (fun (type a) (e : a t) ->
        match e with
        | Emit x -> Some (fun (k : (a, _) continuation) -> Seq.Cons (x, fun () -> continue k ()))
        | _ -> None) }

let ready : (unit -> unit) Queue.t = Queue.create ()
let next () = match Queue.take_opt ready with Some task -> task () | None -> ()

let send channel x =
  match Queue.take_opt channel.readers with
  | Some k -> Queue.add (fun () -> continue k x) ready
  | None -> Queue.add x channel.values

let rec schedule task =
  match_with task ()
    { retc = next; exnc = raise;
      effc = (fun (type a) (e : a t) : ((a, unit) continuation -> unit) option ->
        match e with
        | Spawn child -> Some (fun k -> Queue.add (continue k) ready; schedule child)
        | Yield -> Some (fun k -> Queue.add (continue k) ready; next ())
        | Receive channel ->
          Some (fun k ->
            match Queue.take_opt channel.values with
            | Some x -> continue k x
            | None -> Queue.add k channel.readers; next ())
        | _ -> None) }

let pipeline stages items =
  let channels = Array.init (stages + 1) (fun _ -> { values = Queue.create (); readers = Queue.create () }) in
  let total = ref 0 in
  schedule (fun () ->
    for stage = 1 to stages do
      perform (Spawn (fun () ->
        while true do send channels.(stage) (perform (Receive channels.(stage - 1)) + stage) done))
    done;
    for item = 1 to items do
      perform (Spawn (fun () -> perform Yield; send channels.(0) item));
      total := !total + perform (Receive channels.(stages))
    done);
  !total

let with_state initial body =
  let rec step : type a. int -> (a, unit) Shallow.continuation -> a -> int = fun state k x ->
    Shallow.continue_with k x
      { retc = (fun () -> state); exnc = raise;
        effc = (fun (type b) (e : b t) : ((b, unit) Shallow.continuation -> int) option ->
          match e with
          | Get -> Some (fun k -> step state k state)
          | Put state -> Some (fun k -> step state k ())
          | _ -> None) }
  in
  step initial (Shallow.fiber body) ()

let rec under handlers body =
  if handlers = 0 then body () else try_with (under (handlers - 1)) body { effc = (fun _ -> None) }

let () =
  let tree = build 1 50_000 and products = ref 0 in
  for _ = 1 to 10 do
    Seq.iter2 (fun x y -> products := (!products + (x * y)) land 0xFFFFFF) (elements tree) (elements tree)
  done;
  let count () = for i = 1 to 250_000 do perform (Put (perform Get + i)) done in
  Printf.printf "%d %d %d\n" !products (pipeline 10 50_000) (with_state 0 (fun () -> under 2 count))
