open Effect
open Effect.Deep

type _ t += Ask : int t | Say : string -> unit t | Other : int * string -> bool t

let attempt label f =
  Printf.printf "%s: %s\n" label (try f () with failure -> Printexc.to_string failure)

let on_ask (case : (int, 'r) continuation -> 'r) body : 'r =
  try_with body ()
    { effc = (fun (type a) (e : a t) : ((a, 'r) continuation -> 'r) option ->
        match e with Ask -> Some case | _ -> None) }

let answering n body = on_ask (fun k -> continue k n) body

let printing body =
  try_with body ()
    { effc = (fun (type a) (e : a t) ->
        match e with
        | Say text -> Some (fun (k : (a, _) continuation) -> print_endline text; continue k ())
        | _ -> None) }

let suspended body =
  let held = ref None in
  ignore (on_ask (fun k -> held := Some k; "suspended") body);
  Option.get !held

let ask () = string_of_int (perform Ask)

(* Which handler is called, and what it runs under. *)
let () =
  let outcome body =
    match_with body ()
      { retc = (fun n -> if n = 0 then failwith "from retc" else "value " ^ string_of_int n);
        exnc = (fun e -> "exception " ^ Printexc.to_string e);
        effc = (fun (type a) (e : a t) ->
          match e with
          | Ask -> Some (fun (k : (a, _) continuation) -> "<" ^ continue k 4 ^ ">")
          | Say _ -> Some (fun _ -> failwith "from effc")
          | _ -> None) }
  in
  attempt "value" (fun () -> outcome (fun () -> perform Ask * perform Ask));
  attempt "exception" (fun () -> outcome (fun () -> 1 / (perform Ask - 4)));
  attempt "retc raises" (fun () -> outcome (fun () -> 0));
  attempt "effc raises" (fun () -> outcome (fun () -> perform (Say ""); 1));
  attempt "a handler performs" (fun () ->
    answering 1 (fun () -> on_ask (fun k -> continue k (10 + perform Ask)) ask))

(* Effects pass the handlers that do not know them, and those are in place again afterwards. *)
let () =
  let rec nested depth body = if depth = 0 then body () else printing (fun () -> nested (depth - 1) body) in
  attempt "passed on" (fun () ->
    answering 7 (fun () -> nested 50 (fun () -> perform (Say (ask ())); ask ())));
  attempt "unhandled" ask;
  attempt "unhandled by all" (fun () -> nested 3 (fun () -> string_of_bool (perform (Other (1, "a")))));
  attempt "caught where performed" (fun () ->
    nested 3 (fun () -> try ask () with Unhandled Ask -> perform (Say "still handled"); "caught"));
  let k = suspended (fun () -> let n = ask () in perform (Say n); "done") in
  attempt "resumed elsewhere" (fun () -> printing (fun () -> continue k 5))

(* A continuation is used once. *)
let () =
  let guarded () = Fun.protect ask ~finally:(fun () -> print_endline "finally") in
  let k = suspended guarded in
  attempt "discontinued" (fun () -> discontinue k Exit);
  attempt "continued again" (fun () -> continue k 1);
  attempt "discontinued again" (fun () -> discontinue k Exit);
  let k = suspended (fun () -> try ask () with Not_found -> "recovered") in
  attempt "with a backtrace" (fun () -> discontinue_with_backtrace k Not_found (get_callstack k 0));
  let own = ref None in
  own := Some (suspended (fun () -> ignore (ask ()); continue (Option.get !own) 2));
  attempt "by itself" (fun () -> continue (Option.get !own) 1)

(* A suspension stays under way while its computation is suspended. *)
let () =
  let l = lazy (ask ()) in
  let k = suspended (fun () -> Lazy.force l) in
  attempt "forced meanwhile" (fun () -> Lazy.force l);
  attempt "resumed" (fun () -> continue k 3);
  attempt "forced afterwards" (fun () -> Lazy.force l);
  let l = lazy (ask ()) in
  attempt "abandoned" (fun () -> on_ask (fun k -> discontinue k Exit) (fun () -> Lazy.force l));
  attempt "forced afterwards" (fun () -> Lazy.force l)

(* Continuations are opaque. *)
let () =
  let a = suspended ask and b = suspended ask in
  attempt "compare with itself" (fun () -> string_of_int (compare a a));
  attempt "compare" (fun () -> string_of_int (compare a b));
  attempt "equal" (fun () -> string_of_bool (a = a));
  attempt "hash" (fun () -> string_of_int (Hashtbl.hash (1, a, 2)));
  attempt "marshal" (fun () -> Marshal.to_string [ a ] []);
  attempt "tags" (fun () ->
    Printf.sprintf "%d %d" (Obj.tag (Obj.repr a)) (Obj.tag (Obj.repr (Weak.create 1))))

(* Each shallow handler takes one effect. *)
let () =
  let open Shallow in
  let rec count : type a. int -> (a, string) continuation -> a -> string = fun n k x ->
    continue_with k x
      { retc = (fun text -> text ^ " after " ^ string_of_int n); exnc = raise;
        effc = (fun (type b) (e : b t) ->
          match e with
          | Ask -> Some (fun (k : (b, _) continuation) -> count (n + 1) k n)
          | _ -> None) }
  in
  let talk prefix = printing (fun () -> perform (Say (ask ()))); perform (Say (ask ())); prefix ^ ask () in
  attempt "shallow" (fun () -> printing (fun () -> count 0 (fiber talk) "got "));
  let plain = { retc = Fun.id; exnc = (fun e -> "exnc " ^ Printexc.to_string e); effc = (fun _ -> None) } in
  let unstarted = fiber (fun () -> print_endline "never"; "") in
  attempt "never started" (fun () -> discontinue_with unstarted Exit plain);
  attempt "started late" (fun () -> continue_with unstarted () plain);
  attempt "shallow, unhandled" (fun () -> continue_with (fiber ask) () plain)
