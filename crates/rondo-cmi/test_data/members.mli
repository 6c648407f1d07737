type ('a, 'b) both = 'a * 'b
type colour = Red | Green
type never = |
type 'a box = { label : string; contents : 'a }
