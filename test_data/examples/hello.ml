module rec Folder = struct
  type t = { name : string; entries : Entry.t list }
  let size folder = List.fold_left (fun sum e -> sum + Entry.size e) 0 folder.entries
end

and Entry = struct
  type t = File of int | Folder of Folder.t
  let size = function File bytes -> bytes | Folder folder -> Folder.size folder
end

let photos = Folder.{ name = "photos"; entries = [ File 700; File 300 ] }
let home = Folder.{ name = "home"; entries = [ File 24; Folder photos ] }
let () = Printf.printf "%s holds %d bytes\n" home.name (Folder.size home)
