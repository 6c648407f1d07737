(* A variable in the tags of a quantified row needs a binder of its own, or each use could choose it anew. *)
type loose = { tag : 'row. ([> `Item of 'item ] as 'row) option; item : 'item } (* error *)
type 'item bound = { tag : 'row. ([> `Item of 'item ] as 'row) option; item : 'item }

type event = ..
type event += Loose of { tag : 'row. ([> `Item of 'item ] as 'row) option; item : 'item } (* error *)
type event += Fixed of { tag : 'row. ([> `Item of int ] as 'row) option; item : int }

type 'row tagged = 'row option constraint 'row = [> `Item of 'item ]
type unwritten = { get : 'row. 'row tagged -> 'row } (* error *)
type 'row written = { get : 'row tagged -> 'row }
