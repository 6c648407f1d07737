(** What the code of classes and objects calls. Programs should not.

    A class adds its members to a table, in which those of its parents and its heirs meet too. It
    learns there at which index each variable lies in an object, and each method in the table. *)

(** The hash of a method's name. *)
type tag

(** The index of a method in a table. *)
type label

type table
type meth
type t
type obj
type closure

(** {1 Building a table} *)

val public_method_label : string -> tag

(** Takes the names of the public methods, in the order of their hashes. *)
val create_table : string array -> table

val dummy_table : table
val new_method : table -> label

(** The index of a variable, which is added if need be. The empty name always adds one. *)
val new_variable : table -> string -> int

(** The labels of the methods, and then the indices of the variables. *)
val new_methods_variables : table -> string array -> string array -> label array

val get_variable : table -> string -> int
val get_variables : table -> string array -> int array
val get_method_label : table -> string -> label
val get_method_labels : table -> string array -> label array
val get_method : table -> label -> meth
val set_method : table -> label -> meth -> unit

(** Takes labels, each followed by a function, or by an [impl] and its operands. *)
val set_methods : table -> label array -> unit

val add_initializer : table -> (obj -> unit) -> unit

(** Until [widen], only these variables, virtual methods and concrete methods keep their names. So
    what a parent's type hides is never confused with a member of its heir. *)
val narrow : table -> string array -> string array -> string array -> unit

val widen : table -> unit

(** Ends a table, after which it can make objects. *)
val init_class : table -> unit

(** {1 Classes}

    A class is its constructor, a function that adds it to a table, and the environment that this
    needs in order to give a constructor for that table. *)

(** Adds a parent, narrowed to the given members. Gives its constructor (or, given [false], the
    function of its environment), the indices of those variables, and the concrete methods. *)
val inherits :
  table -> string array -> string array -> string array ->
  t * (table -> obj -> Obj.t) * obj -> bool -> Obj.t array

val make_class : string array -> (table -> Obj.t -> t) -> t * (table -> Obj.t -> t) * Obj.t

type init_table

val make_class_store : string array -> (table -> t) -> init_table -> unit
val dummy_class : string * int * int -> t * (table -> Obj.t -> t) * Obj.t

(** A cache of the tables of one class, by its parents. The first field is the user's. *)
type tables

val lookup_tables : tables -> closure array -> tables

(** {1 Objects}

    A constructor's first argument is the object that an heir is making, or else [0]. Only in that
    case do the functions that take it do anything. *)

val create_object : table -> obj
val create_object_opt : obj -> table -> obj
val run_initializers : obj -> table -> unit
val run_initializers_opt : obj -> obj -> table -> obj
val create_object_and_run_initializers : obj -> table -> obj
val copy : (< .. > as 'a) -> 'a
val get_public_method : obj -> tag -> closure
val send : obj -> tag -> t
val sendcache : obj -> tag -> t -> int -> t
val sendself : obj -> label -> t

(** The shapes of small methods, for [set_methods]. *)
type impl =
  | GetConst | GetVar | GetEnv | GetMeth
  | SetVar
  | AppConst | AppVar | AppEnv | AppMeth
  | AppConstConst | AppConstVar | AppConstEnv | AppConstMeth
  | AppVarConst | AppEnvConst | AppMethConst
  | MethAppConst | MethAppVar | MethAppEnv | MethAppMeth
  | SendConst | SendVar | SendEnv | SendMeth
  | Closure of closure

(** {1 Settings and counts} *)

(** Nothing reads these. *)
type params = {
  mutable compact_table : bool;
  mutable copy_parent : bool;
  mutable clean_when_copying : bool;
  mutable retry_count : int;
  mutable bucket_small_size : int;
}

val params : params

type stats = { classes : int; methods : int; inst_vars : int }

val stats : unit -> stats
