include String

let init len ~f = init len f
let blit ~src ~src_pos ~dst ~dst_pos ~len = blit src src_pos dst dst_pos len
let concat ~sep items = concat sep items
let sub s ~pos ~len = sub s pos len
let split_on_char ~sep s = split_on_char sep s
let map ~f s = map f s
let mapi ~f s = mapi f s
let fold_left ~f ~init s = fold_left f init s
let fold_right ~f s ~init = fold_right f s init
let for_all ~f s = for_all f s
let exists ~f s = exists f s
let iter ~f s = iter f s
let iteri ~f s = iteri f s
external unsafe_blit : src:string -> src_pos:int -> dst:bytes -> dst_pos:int -> len:int -> unit
  = "caml_blit_string"
