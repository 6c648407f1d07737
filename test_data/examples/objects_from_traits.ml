(* Objects without the object system.

   A trait is a functor from the finished object, [Self], to some of its methods. An object is the
   fixpoint of the traits that it includes, so a trait's calls through [Self] reach whichever
   definition came last: late binding. Constants may go through [Self] too. *)

module type HERO = sig
  val name : string
  val strength : int
  val armour : int
  val health : int ref
  val damage : unit -> int
  val suffer : int -> unit
  val describe : unit -> string
end

(* What every hero can do. [health] is computed from a constant that the object has yet to give. *)
module Mortal (Self : HERO) = struct
  let armour = 0
  let health = ref (4 * Self.strength)
  let damage () = Self.strength
  let suffer blow = health := max 0 (!health - max 0 (blow - Self.armour))
  let describe () = Printf.sprintf "%s (health %d, hits for %d)" Self.name !health (Self.damage ())
end

module type TRAIT = functor (Self : HERO) -> sig
  val armour : int
  val health : int ref
  val damage : unit -> int
  val suffer : int -> unit
  val describe : unit -> string
end

(* A trait can refine another, and call it as [Super]. *)
module Armoured (Base : TRAIT) (Self : HERO) = struct
  module Super = Base (Self)
  include Super
  let armour = Super.armour + 3
  let describe () = Super.describe () ^ " in armour"
end

module Furious (Base : TRAIT) (Self : HERO) = struct
  module Super = Base (Self)
  include Super
  let is_hurt () = !Self.health < 3 * Self.strength
  let damage () = if is_hurt () then 2 * Super.damage () else Super.damage ()
  let describe () = Super.describe () ^ if is_hurt () then ", furious" else ""
end

module Knight = rec (Self : HERO) struct
  include Armoured (Mortal) (Self)
  let name = "Knight"
  let strength = 6
end

module Troll = rec (Self : HERO) struct
  include Furious (Mortal) (Self)
  let name = "Troll"
  let strength = 7
end

let rec duel (module Attacker : HERO) (module Defender : HERO) =
  Defender.suffer (Attacker.damage ());
  Printf.printf "%s strikes %s\n" Attacker.name (Defender.describe ());
  if !Defender.health = 0 then Printf.printf "%s wins\n" Attacker.name
  else duel (module Defender) (module Attacker)

let () = duel (module Knight) (module Troll)
