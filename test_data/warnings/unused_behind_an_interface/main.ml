let helper = 1
let exported = helper
let left_out = 2
