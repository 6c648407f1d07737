module rec Nest : sig type 'a t end = struct
  type 'a t = int * ('a * int) Nest.t

  let _same (x : (int * int) Nest.t) : (int * int) t = x
  let _deeper (x : int t) : (int * int) t = snd x
end
