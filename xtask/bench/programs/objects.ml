(* Objects: a visitor over a tree, shapes behind one type, mixins with [super], and streams that are
   immediate objects. *)
class type ['r] visitor = object
  method number : int -> 'r
  method variable : 'r
  method sum : 'r -> 'r -> 'r
  method product : 'r -> 'r -> 'r
end

class type term = object method accept : 'r. 'r visitor -> 'r end

class number n : term = object method accept : 'r. 'r visitor -> 'r = fun v -> v#number n end
class variable : term = object method accept : 'r. 'r visitor -> 'r = fun v -> v#variable end

class sum (a : term) (b : term) : term = object
  method accept : 'r. 'r visitor -> 'r = fun v -> v#sum (a#accept v) (b#accept v)
end

class product (a : term) (b : term) : term = object
  method accept : 'r. 'r visitor -> 'r = fun v -> v#product (a#accept v) (b#accept v)
end

class evaluator x = object (self)
  method private reduce n = n land 0xFFFFF
  method number n : int = n
  method variable : int = x
  method sum a b = self#reduce (a + b)
  method product a b = self#reduce (a * b)
end

let rec term depth : term =
  if depth = 0 then new variable
  else if depth = 1 then new number 3
  else if depth mod 2 = 0 then new sum (term (depth - 1)) (term (depth - 2))
  else new product (term (depth - 2)) (term (depth - 1))

class virtual shape (x : int) = object (self)
  val mutable x = x
  method virtual area : int
  method move dx = x <- x + dx
  method weight = x * self#area
end

class rectangle x w h = object inherit shape x method area = w * h end
class triangle x base h = object inherit shape x method base : int = base method area = base * h / 2 end

class counted = object
  val mutable moves = 0
  method private count = moves <- moves + 1
  method moves = moves
end

class tracked x side = object (self)
  inherit rectangle x side side as super
  inherit counted
  method! move dx = self#count; super#move dx
  method! weight = super#weight + moves
end

let shapes count =
  Array.init count (fun i ->
    match i mod 3 with
    | 0 -> new rectangle i 2 3
    | 1 -> (new triangle i 4 5 :> shape)
    | _ -> (new tracked i 3 :> shape))

class account = object
  val balance = 0
  val entries = 0
  method deposit amount = {< balance = balance + amount; entries = entries + 1 >}
  method mean = balance / entries
end

let range last = object val mutable next = 0 method next = next <- next + 1; if next > last then -1 else next end
let map f source = object method next = let x = source#next in if x < 0 then x else f x end
let filter keep source = object (self) method next = let x = source#next in if x < 0 || keep x then x else self#next end
let rec drain source total = let x = source#next in if x < 0 then total else drain source (total + x)

let () =
  let evaluated = ref 0 and weights = ref 0 and drained = ref 0 and account = ref (new account) in
  for round = 1 to 10 do
    let term = term 20 and shapes = shapes 1000 in
    for x = 1 to 10 do evaluated := !evaluated + term#accept (new evaluator (x + round)) done;
    for step = 1 to 100 do
      Array.iter (fun shape -> shape#move step; weights := (!weights + shape#weight) land 0xFFFFFF) shapes
    done;
    for i = 1 to 10_000 do
      drained := !drained + drain (range 10 |> map (( + ) i) |> filter (fun x -> x land 1 = 0)) 0;
      account := (!account#deposit i)#deposit round
    done
  done;
  Printf.printf "%d %d %d %d\n" !evaluated !weights !drained !account#mean
