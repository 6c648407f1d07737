type ('a, 'b, 'c, 'd, 'e, 'f) format6 = private Format_text of string [@@unboxed]
