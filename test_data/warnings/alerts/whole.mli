[@@@deprecated "it has moved"]
val x : int
