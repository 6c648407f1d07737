(* Another module may have the type of `Self.Text`. That does not make it `Text`. *)
module Knot = rec (Self : sig module Text : sig end end) struct
  module Text = struct let value = "text" end
  module Number : module type of Self.Text = struct let value = 1 end
  module Take (X : sig module Inner : sig module Alias = Text end end) = struct module Inner = X.Inner end
  module Other = Take (struct module Inner = struct module Alias = Number end end) (* error *)
  module Same = Take (struct module Inner = struct module Alias = Text end end)
end
