open List

val exported : int
