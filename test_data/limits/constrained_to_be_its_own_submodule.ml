module type BOX = sig module Inner : sig end end

module rec Box : (BOX with module Inner = Box) = struct module Inner = Box end
