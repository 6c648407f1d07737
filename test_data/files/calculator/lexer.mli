val read : string -> Token.t list
