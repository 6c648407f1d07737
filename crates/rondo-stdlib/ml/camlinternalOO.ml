type tag = int
type label = int
type t = Obj.t
type obj = Obj.t
type meth = Obj.t
type closure = Obj.t

external magic : 'a -> 'b = "%identity"
external field : obj -> int -> Obj.t = "rondo_field_at"
external set_field : obj -> int -> Obj.t -> unit = "rondo_set_field_at"
external new_object : meth array -> int -> obj = "rondo_new_object"
external fresh_identifier : unit -> int = "caml_fresh_oo_id"

module Names = Map.Make (struct type t = string let compare : t -> t -> int = compare end)
module Labels = Map.Make (struct type t = label let compare : t -> t -> int = compare end)

(* What the class that is being added can see of the table. *)
type scope = {
  labels : label Names.t;
  variables : int Names.t;
  (* The methods that an heir takes for virtual. Their definitions stay out of the table, and are
     kept here for the sake of [super]. *)
  virtuals : meth option Labels.t;
}

(* A [narrow] that has not been undone. *)
type narrowing = { outer : scope; shared : string array; made_virtual : label array }

type table = {
  mutable entries : meth array;
  mutable entry_count : int;
  mutable object_size : int;
  mutable initializers : (obj -> unit) list;
  mutable scope : scope;
  mutable narrowings : narrowing list;
}

let nothing = Obj.repr 0
let class_count = ref 0
let method_count = ref 0
let variable_count = ref 0

(* An object starts with its methods and its identifier. *)
let first_variable = 2

let public_method_label name =
  let hash = ref 0 in
  for i = 0 to String.length name - 1 do
    hash := (223 * !hash) + int_of_char name.[i]
  done;
  let spare_bits = Sys.int_size - 31 in
  (!hash lsl spare_bits) asr spare_bits

(* Building a table *)

(* The public methods follow their number and a word that only native code reads. *)
let public_label position = 2 + (2 * position)

(* An empty list of names may be given as [0]. *)
let listed (names : string array) = if magic names == nothing then [||] else names

let create_table names =
  let names = listed names in
  let count = Array.length names in
  let entries = Array.make (public_label count) nothing and labels = ref Names.empty in
  entries.(0) <- Obj.repr count;
  for position = 0 to count - 1 do
    labels := Names.add names.(position) (public_label position) !labels;
    entries.(public_label position + 1) <- Obj.repr (public_method_label names.(position))
  done;
  { entries; entry_count = Array.length entries; object_size = first_variable; initializers = [];
    scope = { labels = !labels; variables = Names.empty; virtuals = Labels.empty }; narrowings = [] }

let dummy_table = create_table [||]

let new_method table =
  let label = table.entry_count in
  if label = Array.length table.entries then
    table.entries <- Array.append table.entries (Array.make label nothing);
  table.entry_count <- label + 1;
  label

let get_method_label table name =
  match Names.find_opt name table.scope.labels with
  | Some label -> label
  | None ->
    let label = new_method table in
    table.scope <- { table.scope with labels = Names.add name label table.scope.labels };
    label

let new_variable table name =
  match Names.find_opt name table.scope.variables with
  | Some index -> index
  | None ->
    let index = table.object_size in
    table.object_size <- index + 1;
    if name <> "" then
      table.scope <- { table.scope with variables = Names.add name index table.scope.variables };
    index

let get_variable table name = Names.find name table.scope.variables
let get_variables table names = Array.map (get_variable table) (listed names)
let get_method_labels table names = Array.map (get_method_label table) (listed names)

let new_methods_variables table methods variables =
  let labels = get_method_labels table methods in
  Array.append labels (Array.map (new_variable table) (listed variables))

let get_method table label =
  match Labels.find_opt label table.scope.virtuals with
  | Some (Some definition) -> definition
  | Some None | None -> table.entries.(label)

let set_method table label definition =
  let scope = table.scope in
  incr method_count;
  if Labels.mem label scope.virtuals then
    table.scope <- { scope with virtuals = Labels.add label (Some definition) scope.virtuals }
  else table.entries.(label) <- definition

let add_initializer table action = table.initializers <- action :: table.initializers

(* Gives [into] the entries that [from] has for some names. *)
let share names ~from ~into =
  let add into name =
    match Names.find_opt name from with Some entry -> Names.add name entry into | None -> into
  in
  Array.fold_left add into (listed names)

let narrow table variables virtuals concretes =
  let made_virtual = get_method_labels table virtuals in
  ignore (get_method_labels table concretes);
  let outer = table.scope in
  table.narrowings <- { outer; shared = variables; made_virtual } :: table.narrowings;
  let labels = share concretes ~from:outer.labels ~into:Names.empty in
  table.scope <-
    { labels = share virtuals ~from:outer.labels ~into:labels;
      variables = share variables ~from:outer.variables ~into:Names.empty;
      virtuals = Array.fold_left (fun all label -> Labels.add label None all) outer.virtuals made_virtual }

let widen table =
  match table.narrowings with
  | [] -> invalid_arg "CamlinternalOO.widen"
  | { outer; shared; made_virtual } :: earlier ->
    let restore all label = Labels.update label (fun _ -> Labels.find_opt label outer.virtuals) all in
    table.narrowings <- earlier;
    table.scope <-
      { labels = outer.labels;
        variables = share shared ~from:table.scope.variables ~into:outer.variables;
        virtuals = Array.fold_left restore table.scope.virtuals made_virtual }

let init_class table =
  incr class_count;
  variable_count := !variable_count + table.object_size - first_variable;
  table.initializers <- List.rev table.initializers

(* Classes *)

let inherits table variables virtuals concretes (_, add_to, environment) is_top =
  narrow table variables virtuals concretes;
  let prepare : obj -> Obj.t = add_to table in
  let constructor = if is_top then prepare environment else Obj.repr prepare in
  widen table;
  Array.concat
    [ [| constructor |];
      Array.map Obj.repr (get_variables table variables);
      Array.map (get_method table) (get_method_labels table concretes) ]

let build names add_to =
  let table = create_table names in
  let prepare = add_to table in
  init_class table;
  prepare

let make_class names add_to = (build names add_to nothing, add_to, nothing)

type init_table = { mutable prepare : t; mutable add_to : table -> t }

let make_class_store names add_to store =
  store.prepare <- build names add_to;
  store.add_to <- add_to

let dummy_class place =
  let undefined _ = raise (Undefined_recursive_module place) in
  (Obj.repr undefined, undefined, nothing)

(* A trie. The code that makes a root gives it three fields of [0]. *)
type tables = { mutable cached : Obj.t; mutable children : (closure * tables) list }

let lookup_tables root parents =
  let child node parent =
    match List.assq_opt parent node.children with
    | Some child -> child
    | None ->
      let child = { cached = nothing; children = [] } in
      node.children <- (parent, child) :: node.children;
      child
  in
  Array.fold_left child root parents

(* Objects *)

let create_object table = new_object table.entries table.object_size
let create_object_opt given table = if given == Obj.repr 0 then create_object table else given

let rec run_all actions self =
  match actions with
  | [] -> ()
  | action :: later -> action self; run_all later self

let run_initializers self table = run_all table.initializers self

let run_initializers_opt given self table =
  if given == Obj.repr 0 then run_initializers self table;
  self

let create_object_and_run_initializers given table =
  run_initializers_opt given (create_object_opt given table) table

let copy (original : 'a) : 'a =
  let copy = Obj.dup (Obj.repr original) in
  set_field copy 1 (Obj.repr (fresh_identifier ()));
  magic copy

(* Gives [0] if there is no such method. *)
let get_public_method self (tag : tag) =
  let entries = field self 0 in
  let rec search low high =
    if low >= high then nothing
    else
      let middle = (low + high) / 2 in
      let found = magic (field entries (public_label middle + 1)) in
      if tag = found then field entries (public_label middle)
      else if tag < found then search low middle
      else search (middle + 1) high
  in
  search 0 (magic (field entries 0))

let call (callee : Obj.t) (argument : Obj.t) : Obj.t = magic callee argument
let send self tag = call (get_public_method self tag) self
let sendcache self tag _ _ = send self tag
let sendself self label = call (field (field self 0) label) self

(* Small methods, given by their shape *)

type impl =
  | GetConst | GetVar | GetEnv | GetMeth
  | SetVar
  | AppConst | AppVar | AppEnv | AppMeth
  | AppConstConst | AppConstVar | AppConstEnv | AppConstMeth
  | AppVarConst | AppEnvConst | AppMethConst
  | MethAppConst | MethAppVar | MethAppEnv | MethAppMeth
  | SendConst | SendVar | SendEnv | SendMeth
  | Closure of closure

(* Each part of a shape takes its operands from [next], and gives a function of the object. *)
let decode (next : unit -> Obj.t) : obj -> Obj.t =
  let index () : int = magic (next ()) in
  let const () = let value = next () in fun _ -> value in
  let var () = let slot = index () in fun self -> field self slot in
  let env () = let block = var () in let slot = index () in fun self -> field (block self) slot in
  let meth () = let label = index () in fun self -> sendself self label in
  let app callee argument () =
    let callee = callee () in
    let argument = argument () in
    fun self -> let argument = argument self in call (callee self) argument
  in
  let sent receiver =
    let tag = index () in
    let receiver = receiver () in
    fun self -> send (receiver self) tag
  in
  let head = next () in
  match if Obj.is_int head then magic head else Closure head with
  | GetConst -> const ()
  | GetVar -> var ()
  | GetEnv -> env ()
  | GetMeth -> meth ()
  | SetVar -> let slot = index () in magic (fun self value -> set_field self slot value)
  | AppConst -> app const const ()
  | AppVar -> app const var ()
  | AppEnv -> app const env ()
  | AppMeth -> app const meth ()
  | AppConstConst -> app (app const const) const ()
  | AppConstVar -> app (app const const) var ()
  | AppConstEnv -> app (app const const) env ()
  | AppConstMeth -> app (app const const) meth ()
  | AppVarConst -> app (app const var) const ()
  | AppEnvConst -> app (app const env) const ()
  | AppMethConst -> app (app const meth) const ()
  | MethAppConst -> app meth const ()
  | MethAppVar -> app meth var ()
  | MethAppEnv -> app meth env ()
  | MethAppMeth -> app meth meth ()
  | SendConst -> sent const
  | SendVar -> sent var
  | SendEnv -> sent env
  | SendMeth -> sent meth
  | Closure whole -> magic whole

let set_methods table (words : label array) =
  let position = ref 0 in
  let next () = incr position; field (Obj.repr words) (!position - 1) in
  while !position < Array.length words do
    let label = magic (next ()) in
    set_method table label (Obj.repr (decode next))
  done

(* Settings and counts *)

type params = {
  mutable compact_table : bool;
  mutable copy_parent : bool;
  mutable clean_when_copying : bool;
  mutable retry_count : int;
  mutable bucket_small_size : int;
}

let params =
  { compact_table = true; copy_parent = true; clean_when_copying = true; retry_count = 3;
    bucket_small_size = 16 }

type stats = { classes : int; methods : int; inst_vars : int }

let stats () = { classes = !class_count; methods = !method_count; inst_vars = !variable_count }
