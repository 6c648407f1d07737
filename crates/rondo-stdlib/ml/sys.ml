type backend_type = Native | Bytecode | Other of string
type signal_behavior = Signal_default | Signal_ignore | Signal_handle of (int -> unit)
type extra_prefix = Plus | Tilde
type extra_info = extra_prefix * string
type ocaml_release_info = { major : int; minor : int; patchlevel : int; extra : extra_info option }

external argv : string array = "%sys_argv"
external file_exists : string -> bool = "caml_sys_file_exists"
external is_directory : string -> bool = "caml_sys_is_directory"
external is_regular_file : string -> bool = "caml_sys_is_regular_file"
external remove : string -> unit = "caml_sys_remove"
external rename : string -> string -> unit = "caml_sys_rename"
external getenv : string -> string = "caml_sys_getenv"
external command : string -> int = "caml_sys_system_command"
external time : unit -> float = "caml_sys_time"
external chdir : string -> unit = "caml_sys_chdir"
external mkdir : string -> int -> unit = "caml_sys_mkdir"
external rmdir : string -> unit = "caml_sys_rmdir"
external getcwd : unit -> string = "caml_sys_getcwd"
external readdir : string -> string array = "caml_sys_read_directory"
external poll_actions : unit -> unit = "%poll"
external opaque_identity : 'a -> 'a = "%opaque"
external get_executable_name : unit -> string = "caml_sys_executable_name"

let executable_name = get_executable_name ()
let getenv_opt name = try Some (getenv name) with Not_found -> None
let interactive = ref false
let os_type = "Unix"
let backend_type = Bytecode
let unix = true
let win32 = false
let cygwin = false
let word_size = 64
let int_size = 63
let big_endian = false
let max_array_length = (1 lsl 54) - 1
let max_floatarray_length = max_array_length
let max_string_length = (8 * max_array_length) - 1

(* The release whose language and library these are. *)
let ocaml_version = "5.3.0"
let ocaml_release = { major = 5; minor = 3; patchlevel = 0; extra = None }
let development_version = false
let runtime_variant () = ""
let runtime_parameters () = ""
let runtime_warnings = ref false
let enable_runtime_warnings enabled = runtime_warnings := enabled
let runtime_warnings_enabled () = !runtime_warnings

module Immediate64 = struct
  module type Non_immediate = sig type t end
  module type Immediate = sig type t [@@immediate] end

  module Make (Immediate : Immediate) (Non_immediate : Non_immediate) = struct
    type t = Immediate.t
    type 'a repr = Immediate : Immediate.t repr | Non_immediate : Non_immediate.t repr

    let repr = Immediate
  end
end

(* Signals. The negative numbers are the same on every system. *)

let sigabrt = -1
let sigalrm = -2
let sigfpe = -3
let sighup = -4
let sigill = -5
let sigint = -6
let sigkill = -7
let sigpipe = -8
let sigquit = -9
let sigsegv = -10
let sigterm = -11
let sigusr1 = -12
let sigusr2 = -13
let sigchld = -14
let sigcont = -15
let sigstop = -16
let sigtstp = -17
let sigttin = -18
let sigttou = -19
let sigvtalrm = -20
let sigprof = -21
let sigbus = -22
let sigpoll = -23
let sigsys = -24
let sigtrap = -25
let sigurg = -26
let sigxcpu = -27
let sigxfsz = -28

type disposition = Default | Ignore | Deliver

(* Gives the number that a handler is given, and whether the signal was ignored. *)
external dispose : int -> disposition -> int * bool = "rondo_dispose_signal"
external register : string -> (int -> unit) -> unit = "caml_register_named_value"

type signal = {
  number : int;
  mutable behavior : signal_behavior;
  mutable is_handled : bool;  (* Its handler is running, and must not be entered again. *)
  mutable is_waiting : bool;
}

let signals : signal list ref = ref []

let rec find number = function
  | [] -> None
  | signal :: others -> if signal.number = number then Some signal else find number others

let rec handle signal =
  match signal.behavior with
  | Signal_handle handler when signal.is_waiting && not signal.is_handled ->
    signal.is_waiting <- false;
    signal.is_handled <- true;
    (try handler signal.number with failure -> signal.is_handled <- false; raise failure);
    signal.is_handled <- false;
    handle signal
  | _ -> ()

let deliver number =
  match find number !signals with
  | Some signal -> signal.is_waiting <- true; handle signal
  | None -> ()

let signal number behavior =
  register "Sys.handle_signal" deliver;
  let disposition =
    match behavior with Signal_default -> Default | Signal_ignore -> Ignore | _ -> Deliver
  in
  let number, was_ignored = dispose number disposition in
  match find number !signals with
  | Some signal -> let previous = signal.behavior in signal.behavior <- behavior; previous
  | None ->
    signals := { number; behavior; is_handled = false; is_waiting = false } :: !signals;
    if was_ignored then Signal_ignore else Signal_default

let set_signal number behavior = ignore (signal number behavior)

exception Break

let catch_break enabled =
  set_signal sigint (if enabled then Signal_handle (fun _ -> raise Break) else Signal_default)
