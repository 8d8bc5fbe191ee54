-- select: never-used, hiding-variable

-- case: found
var total int;
proc add_up(spare int, x int) begin  -- expect: never-used
  let total := x;                    -- expect: hiding-variable
  total += 1;
end;

-- case: a signature has no body, and FROM ARGUMENTS uses every parameter
create table loans(id int!, days_late int);
declare proc notify(id int!);
proc lend(like loans) begin insert into loans from arguments; end;
