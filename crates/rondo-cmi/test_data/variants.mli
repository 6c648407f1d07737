type light = [ `On of int | `Off ]
type more = [ light | `Blink ]
type hidden = private [> `A ]
type bounded = private [< `A | `B > `A ]
val at_least : [> `A ] -> unit
val at_most : [< `A of int & string | `B of & int | `C > `C ] -> unit
val named : [< light ] -> [> light ]
val shared : ([> `A ] as 'row) -> 'row
val cyclic : ([ `Next of 'list | `End ] as 'list) -> unit
type handler = { handle : 'a. ([> `A ] as 'a) -> unit }
