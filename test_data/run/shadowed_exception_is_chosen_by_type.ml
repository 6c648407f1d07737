module Job = struct
  exception Failed of string
  type state = Running | Failed
end

let reason = function (Job.Failed why : exn) -> why | _ -> "none"
let state : Job.state = Job.Failed
let () = print_endline (reason (Job.Failed "qualified" : exn))

open Job

let () = try raise (Failed "opened") with Failed why -> print_endline why
