let say = Printf.printf
let fails f = try ignore (f ()); say "no failure\n" with e -> say "%s\n" (Printexc.to_string e)

let () =
  let open String in
  let s = " Hello, world\t\n" in
  List.iter (say "%S\n")
    [ trim s; escaped s; uppercase_ascii s; capitalize_ascii "abc";
      concat "|" (split_on_char 'l' s); sub s 1 4;
      mapi (fun i c -> if i mod 2 = 0 then '_' else c) s ];
  say "%d %d %d %b %b %d\n" (index s 'l') (rindex s 'l') (index_from s 5 'o')
    (rcontains_from s 2 'w') (ends_with ~suffix:"\n" s) (compare "ab" "b");
  List.iter fails
    [ (fun () -> length (sub s 9 9)); (fun () -> index s 'z'); (fun () -> index_from s 99 'z');
      (fun () -> rindex_from s 99 'z'); (fun () -> length (make (-1) 'x')) ];
  [ "a"; "\xC3\xA9"; "\xE2\x82\xAC"; "\xF0\x9F\x90\xAB"; "\xC0\x80"; "\xED\xA0\x80"; "\xE2\x82";
    "\xF4\x90\x80\x80" ]
  |> List.iter (fun text ->
       let d = get_utf_8_uchar text 0 in
       say "%b %d %X\n" (is_valid_utf_8 text) (Uchar.utf_decode_length d)
         (Uchar.to_int (Uchar.utf_decode_uchar d)))

let () =
  let b = Buffer.create 1 and camel = Uchar.of_int 0x1F42B in
  Buffer.add_substitute b String.uppercase_ascii "$a ${b c} $(d) \\$e $";
  Buffer.add_utf_8_uchar b camel;
  Buffer.add_utf_16be_uchar b camel;
  Buffer.add_int16_be b (-2);
  Buffer.add_int32_le b 0x01020304l;
  Buffer.add_int64_be b 5L;
  say "%S\n" (Buffer.contents b);
  let data = Bytes.extend (Buffer.to_bytes b) (-Buffer.length b + 14) 0 in
  say "%d %d %lx %Ld\n" (Bytes.get_int16_be data 0) (Bytes.get_uint16_le data 0)
    (Bytes.get_int32_be data 2) (Bytes.get_int64_be data 6);
  fails (fun () -> Buffer.add_substring b "abc" 2 2);
  fails (fun () -> Buffer.nth b 999);
  fails (fun () -> Char.chr 256);
  fails (fun () -> Uchar.of_int 0xD800)
