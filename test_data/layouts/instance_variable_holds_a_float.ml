class total = object
  val mutable sum = 0.5
  method add x = sum <- sum +. x
  method sum = sum
end

let () = let it = new total in it#add 2.; print_float it#sum
