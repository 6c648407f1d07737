type t = Number of int | Plus | Times | Open | Close
