module F (W : sig type 'a t end) = struct
  type a = [ `Next of a ] W.t
  type b = [ `Next of b ] W.t
  let same (x : a) : b = x
end
