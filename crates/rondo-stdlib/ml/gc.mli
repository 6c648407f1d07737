(** Requests to the garbage collector. *)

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

(** Makes a minor collection only. *)
val major_slice : int -> int

val allocated_bytes : unit -> float

(** [live_blocks] and [stack_size] are not measured, and are 0. *)
val quick_stat : unit -> stat

(** [quick_stat], after a major collection. *)
val stat : unit -> stat

val print_stat : out_channel -> unit

(** The settings are only remembered: the collector has none. *)
val get : unit -> control

val set : control -> unit
val finalise : ('a -> unit) -> 'a -> unit
val finalise_last : (unit -> unit) -> 'a -> unit
val finalise_release : unit -> unit

type alarm

val create_alarm : (unit -> unit) -> alarm
val delete_alarm : alarm -> unit

(** There is no log of events, so these do nothing. *)
val eventlog_pause : unit -> unit [@@deprecated "it does nothing"]

val eventlog_resume : unit -> unit [@@deprecated "it does nothing"]

(** Profiles can be started and stopped, but the machine takes no samples. *)
module Memprof : sig
  type t
  type allocation_source = Normal | Marshal | Custom

  type allocation = private {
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

  val null_tracker : ('minor, 'major) tracker
  val start : sampling_rate:float -> ?callstack_size:int -> ('minor, 'major) tracker -> t
  val stop : unit -> unit
  val discard : t -> unit
end
