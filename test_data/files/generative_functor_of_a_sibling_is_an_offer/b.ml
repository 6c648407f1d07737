module Make () = struct type 'a t = 'a list A.M.t end
