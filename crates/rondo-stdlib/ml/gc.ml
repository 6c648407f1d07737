type stat = {
  minor_words : float;
  promoted_words : float;
  major_words : float;
  minor_collections : int;
  major_collections : int;
  heap_words : int;
  heap_chunks : int;
  live_words : int;
  live_blocks : int;
  free_words : int;
  free_blocks : int;
  largest_free : int;
  fragments : int;
  compactions : int;
  top_heap_words : int;
  stack_size : int;
  forced_major_collections : int;
}

type control = {
  minor_heap_size : int;
  major_heap_increment : int;
  space_overhead : int;
  verbose : int;
  max_overhead : int;
  stack_limit : int;
  allocation_policy : int;
  window_size : int;
  custom_major_ratio : int;
  custom_minor_ratio : int;
  custom_minor_max_size : int;
}

external counters : unit -> float * float * float = "caml_gc_counters"
external minor_words : unit -> float = "caml_gc_minor_words"
external minor : unit -> unit = "caml_gc_minor"
external major : unit -> unit = "caml_gc_major"
external full_major : unit -> unit = "caml_gc_full_major"
external compact : unit -> unit = "caml_gc_compaction"

let allocated_bytes () =
  let minor, promoted, major = counters () in
  8. *. (minor +. major -. promoted)

type census = { minors : int; majors : int; forced : int; capacity : int; used : int }

external census : unit -> census = "rondo_gc_census"

(* The old space never shrinks, is compacted by every collection, and has one free block. *)
let quick_stat () =
  let minor_words, promoted_words, major_words = counters () in
  let { minors; majors; forced; capacity; used } = census () in
  { minor_words; promoted_words; major_words; minor_collections = minors;
    major_collections = majors; heap_words = capacity; heap_chunks = 1; live_words = used;
    live_blocks = 0; free_words = capacity - used; free_blocks = 1; largest_free = capacity - used;
    fragments = 0; compactions = majors; top_heap_words = capacity; stack_size = 0;
    forced_major_collections = forced }

let stat () = full_major (); quick_stat ()

let print_stat channel =
  let s = stat () in
  let line name n = output_string channel (name ^ ": " ^ string_of_int n ^ "\n") in
  line "minor_collections" s.minor_collections;
  line "major_collections" s.major_collections;
  line "forced_major_collections" s.forced_major_collections;
  line "minor_words" (truncate s.minor_words);
  line "promoted_words" (truncate s.promoted_words);
  line "major_words" (truncate s.major_words);
  line "heap_words" s.heap_words;
  line "live_words" s.live_words;
  line "free_words" s.free_words

let settings =
  ref
    { minor_heap_size = 1 lsl 19; major_heap_increment = 0; space_overhead = 100; verbose = 0;
      max_overhead = 0; stack_limit = 1 lsl 27; allocation_policy = 0; window_size = 0;
      custom_major_ratio = 0; custom_minor_ratio = 0; custom_minor_max_size = 0 }

let get () = !settings
let set control = settings := control
