module Utils = struct let helper x = x end
let direct = 1
