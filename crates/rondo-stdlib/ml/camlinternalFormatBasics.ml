type ('a, 'b, 'c, 'd, 'e, 'f) format6
