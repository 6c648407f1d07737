type 'a link = End | Link of { item : 'a; mutable later : 'a link }
type 'a t = { mutable size : int; mutable oldest : 'a link; mutable newest : 'a link }

exception Empty

let create () = { size = 0; oldest = End; newest = End }
let length queue = queue.size
let is_empty queue = queue.size = 0
let clear queue = queue.size <- 0; queue.oldest <- End; queue.newest <- End

let add item queue =
  let link = Link { item; later = End } in
  (match queue.newest with End -> queue.oldest <- link | Link last -> last.later <- link);
  queue.newest <- link;
  queue.size <- queue.size + 1

let push = add
let peek queue = match queue.oldest with Link { item; _ } -> item | End -> raise Empty
let top = peek
let peek_opt queue = if is_empty queue then None else Some (peek queue)

let take queue =
  match queue.oldest with
  | End -> raise Empty
  | Link { item; later } ->
    queue.oldest <- later;
    if later == End then queue.newest <- End;
    queue.size <- queue.size - 1;
    item

let pop = take
let take_opt queue = if queue.size = 0 then None else Some (take queue)
let drop queue = ignore (take queue)

let rec fold_from f acc = function
  | End -> acc
  | Link { item; later } -> fold_from f (f acc item) later

let fold f first queue = fold_from f first queue.oldest
let rec iter_from f = function End -> () | Link { item; later } -> f item; iter_from f later
let iter f queue = iter_from f queue.oldest
let copy queue = let twin = create () in iter (fun item -> add item twin) queue; twin

let transfer source target =
  if source.size > 0 then begin
    (match target.newest with
    | End -> target.oldest <- source.oldest
    | Link last -> last.later <- source.oldest);
    target.newest <- source.newest;
    target.size <- target.size + source.size;
    clear source
  end

let rec seq_from link () =
  match link with End -> Seq.Nil | Link { item; later } -> Seq.Cons (item, seq_from later)

let to_seq queue = seq_from queue.oldest

let rec add_seq queue seq =
  match seq () with Seq.Nil -> () | Seq.Cons (item, rest) -> add item queue; add_seq queue rest

let of_seq seq = let queue = create () in add_seq queue seq; queue
