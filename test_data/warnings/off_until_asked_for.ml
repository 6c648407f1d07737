(* flags: --format short *)
type point = { x : int; y : int; z : int }

module Quiet : sig end = struct
  type idle = Idle
  let rec _first { x } = for i = 1 to x do () done
end

[@@@warning "+9+34+35+37+39+69"]

module Loud : sig end = struct
  type idle = Idle | Spared [@warning "-37"] (* 34 37 *)
  let rec _first { x } = for i = 1 to x do () done (* 39 9 35 *)
  let _others { x; _ } { x = _; y; z } = x + y + z
  type pair = { left : int; [@warning "-69"] right : int } (* 69 *)
  let _pair = { left = 1; right = 2 }
end
