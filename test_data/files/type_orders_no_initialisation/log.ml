let lines : Report.line list ref = ref []
let () = lines := [ "opened" ]
