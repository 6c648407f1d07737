open Printf

let () =
  List.iter
    (fun n ->
      printf
        "%d|%5d|%-5d|%05d|%+d|% d|%.3d|%6.3d|%#d|%u|%x|%#X|%#o|%#08x|%*d|%-*.*d|\n"
        n n n n n n n n n n n n n n (-4) n 5 2 n)
    [ 0; 42; -42; 1234567; min_int ];
  printf "%ld %lx %lu %Ld %#Lx %nd %#Ld\n" (-1l) (-1l) (-1l) Int64.min_int 255L 3n 1000000L;
  List.iter
    (fun x -> printf "%f|%.2f|%8.1f|%-8.1f|%08.1f|%+.0f|%e|%.1E|%g|%G|%F|%.3F|%h|%.1H|%#F|%10F|\n"
      x x x x x x x x x x x x x x x x)
    [ 0.; -0.; 1.5; -1234.5678; 1e-10; 1e15; infinity; neg_infinity ];
  printf "%s|%5s|%-5s|%S|%8S|%c|%C|%C|%b|%6B|%%|%@|@|%,\n" "a" "b" "c" "q\"\n\200"
    "x" 'c' '\'' '"' true false;
  printf "%a %t%!\n" output_string "a" (fun channel -> output_char channel 't');
  printf "%(%d %s%) %{%d %5s %a%}\n" "[%x %S]" 255 "s" "%d%s%a";
  printf ("%d" ^^ "-" ^^ "%s\n") 1 "joined";
  let labelled = sprintf "%s=%d" "x" in
  print_endline (labelled 1 ^ labelled 2);
  let delayed = printf "printed once, when complete: %d %d\n" 1 in
  print_string "first; ";
  delayed 2;
  let buffer = Buffer.create 1 in
  bprintf buffer "%a%d" Buffer.add_string "b" 1;
  kbprintf (fun b -> print_endline (Buffer.contents b)) buffer "%c" '!';
  ksprintf print_endline "%a" (fun () -> String.uppercase_ascii) "k";
  ikfprintf (fun _ -> print_endline "ignored") stdout "%*d%a" 1 2 (fun _ _ -> assert false) ()
