let () =
  [ (module Digest.MD5 : Digest.S); (module Digest.BLAKE128); (module Digest.BLAKE256);
    (module Digest.BLAKE512) ]
  |> List.iter (fun (module D : Digest.S) ->
       [ 0; 3; 128; 129; 300 ]
       |> List.iter (fun size ->
            let digest =
              D.substring (String.init (size + 1) (fun i -> Char.chr (i land 255))) 1 size
            in
            assert (D.of_hex (String.uppercase_ascii (D.to_hex digest)) = digest);
            print_endline (D.to_hex digest)))
