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
external get_minor_free : unit -> int = "caml_get_minor_free"

(* A major collection is never divided, so there is no slice of one to do. *)
let major_slice _ = minor (); 0
let eventlog_pause () = ()
let eventlog_resume () = ()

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

(* Finalisers *)

type due = Nothing | Call of (Obj.t -> unit) * Obj.t

external watch : ('a -> unit) -> 'b -> revives:bool -> unit = "rondo_gc_finalise"
external next_due : unit -> due = "rondo_gc_next_finaliser"
external register : string -> (unit -> unit) -> unit = "caml_register_named_value"

let is_finalising = ref false
let finalise_release () = is_finalising := false

(* The machine calls this after a collection. It must not allocate while a finaliser is running,
   since that would take the room that the collection has made. *)
let rec run_finalisers is_finalising () =
  if not !is_finalising then
    match next_due () with
    | Nothing -> ()
    | Call (finaliser, value) ->
      is_finalising := true;
      (try finaliser value with failure -> finalise_release (); raise failure);
      finalise_release ();
      run_finalisers is_finalising ()

(* Passing [is_finalising] here has it allocated before the machine's first call. *)
let watch f value ~revives =
  register "Gc.run_finalisers" (run_finalisers is_finalising);
  watch f value ~revives

let finalise f value = watch f value ~revives:true
let finalise_last f value = watch f value ~revives:false

type alarm = { mutable is_set : bool }

(* Each major collection finds the last token dead. *)
let create_alarm action =
  let alarm = { is_set = true } in
  let rec wait () = finalise (fun _ -> if alarm.is_set then (wait (); action ())) (ref ()) in
  wait ();
  alarm

let delete_alarm alarm = alarm.is_set <- false

module Memprof = struct
  type state = Started | Stopped | Discarded
  type t = state ref
  type allocation_source = Normal | Marshal | Custom

  type allocation = {
    n_samples : int;
    size : int;
    source : allocation_source;
    callstack : Printexc.raw_backtrace;
  }

  type ('minor, 'major) tracker = {
    alloc_minor : allocation -> 'minor option;
    alloc_major : allocation -> 'major option;
    promote : 'minor -> 'major option;
    dealloc_minor : 'minor -> unit;
    dealloc_major : 'major -> unit;
  }

  let null_tracker =
    let untracked _ = None in
    { alloc_minor = untracked; alloc_major = untracked; promote = untracked;
      dealloc_minor = ignore; dealloc_major = ignore }

  let latest = ref (ref Discarded)

  let start ~sampling_rate ?(callstack_size = max_int) _ =
    if not (sampling_rate >= 0. && sampling_rate <= 1. && callstack_size >= 0) then
      invalid_arg "Gc.Memprof.start";
    if !(!latest) = Started then failwith "Gc.Memprof.start: already started.";
    latest := ref Started;
    !latest

  let stop () =
    if !(!latest) = Started then !latest := Stopped
    else failwith "Gc.Memprof.stop: no profile running."

  let discard profile =
    match !profile with
    | Started -> failwith "Gc.Memprof.discard: profile not stopped."
    | Stopped -> profile := Discarded
    | Discarded -> failwith "Gc.Memprof.discard: profile already discarded."
end
