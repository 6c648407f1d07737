let say = Printf.printf

module type Integer = sig
  type t
  val of_int : int -> t
  val min_int : t
  val max_int : t
  val abs : t -> t
  val succ : t -> t
  val lognot : t -> t
  val min : t -> t -> t
  val compare : t -> t -> int
  val unsigned_compare : t -> t -> int
  val unsigned_div : t -> t -> t
  val unsigned_rem : t -> t -> t
  val unsigned_to_int : t -> int option
  val of_string_opt : string -> t option
  val to_string : t -> string
  val hash : t -> int
end

let integers (module I : Integer) =
  let samples = I.[ of_int 3; of_int (-1); of_int (-7); min_int; max_int ] and s = I.to_string in
  samples |> List.iter (fun a ->
    say "%s: %s %s %s %d %d\n" (s a) (s (I.abs a)) (s (I.succ a)) (s (I.lognot a))
      (Option.value (I.unsigned_to_int a) ~default:(-1)) (I.hash a);
    samples |> List.iter (fun b ->
      say "  %s %d %d %s %s\n" (s (I.min a b)) (I.compare a b) (I.unsigned_compare a b)
        (s (I.unsigned_div a b)) (s (I.unsigned_rem a b))));
  List.iter (fun text -> say "%s " (Option.fold ~none:"none" ~some:s (I.of_string_opt text)))
    [ "0xFFFFFFFF"; "4294967296"; "1_0"; "" ];
  say "\n"

let () = List.iter integers [ (module Int32); (module Int64); (module Nativeint) ]
let show x = if Float.is_nan x then "nan" else Printf.sprintf "%h" x

let () =
  let samples = [ -0.; 0.; 1.5; nan; infinity ] in
  samples |> List.iter (fun x ->
    say "%s: %b %b %b %s %s %d\n" (show x) (Float.is_finite x) (Float.is_infinite x)
      (Float.is_integer x) (show (Float.succ x)) (show (Float.pred x)) (Float.hash x);
    samples |> List.iter (fun y ->
      let a, b = Float.min_max x y and c, d = Float.min_max_num x y in
      say "  %d %b %s\n" (Float.compare x y) (Float.equal x y)
        (String.concat " "
           (List.map show Float.[ min x y; max x y; min_num x y; max_num x y; a; b; c; d ]))));
  say "%h %h %Lx %Lx\n" Float.pi Float.epsilon (Int64.bits_of_float Float.quiet_nan)
    (Int64.bits_of_float Float.signaling_nan)

let () =
  let samples =
    Complex.[ { re = 3.; im = -4. }; { re = -2.; im = 0.5 }; i; { re = -1.; im = 0. } ]
  in
  samples |> List.iter (fun z ->
    List.iter
      (fun w -> say "(%.10g, %.10g) " w.Complex.re w.im)
      Complex.[ inv z; sqrt z; exp z; log z; pow z z; div i z; mul z (conj z); polar (norm z) (arg z) ];
    say "\n")

let () =
  let open Float.Array in
  let print a = iter (say "%g ") a; say "\n" in
  let a = init 5 (fun i -> float (i * 7 mod 5)) in
  print (concat [ sub a 1 2; make 1 9.; map sqrt (of_list [ 4.; 9. ]) ]);
  sort Float.compare a;
  blit a 0 a 1 3;
  fill a 4 1 nan;
  say "%b %b %g\n" (mem nan a) (mem_ieee nan a)
    (Float.ArrayLabels.fold_left (sub a 0 4) ~init:0. ~f:( +. ));
  print (of_seq (Seq.take 4 (to_seq (map2 ( *. ) a a))));
  try ignore (sub a 3 3) with Invalid_argument message -> print_endline message
