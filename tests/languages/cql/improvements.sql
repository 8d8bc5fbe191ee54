-- Where a value is known not to be null, and a cursor to have a row.
-- schema: includes/shared.sql

-- case: an arm of a CASE knows its own condition, and that those before it failed
   let x := case when n is not null then n + 1 end;
--                                       ^ type: integer notnull
   let y := case when n is null then 0 when i then 1 when n > 1 then 2 else 3 end;
--                                                        ^ type: integer notnull
   let z := case when n is not null then iif(i, n, 0) end;
--                                              ^ type: integer notnull

-- case: a call in one arm does not bear on another
proc p(v int) begin
  if v is null return;
     let x := case when i then 1 + resets(v) else v end;
--                                                ^ type: integer notnull
     let y := v;
--            ^ type: integer
end;

-- case: a field that is passed for OUT may be null again
if held.r is not null then
     let x := held.r;
--            ^^^^^^ type: real notnull
  call gives_real(held.r);
     let y := held.r;
--            ^^^^^^ type: real
end if;

-- case: loading a cursor gives it a row
@enforce_strict cursor has row;
[[blob_storage]] create table note(body text!);
cursor C like note;
cursor D like note;
var b1 blob<note>;
let x := C.body;  -- expect: CQL0460
fetch C from values("a");
cql_cursor_from_blob(D, b1);
let y := C.body like D.body;

-- case: a handler knows what its TRY cannot have undone
proc p(kept int, lost int) begin
  if kept is null or lost is null return;
     try lost := null; catch let x := kept + lost; end;
--                                    ^^^^ type: integer notnull
--                                           ^^^^ type: integer
end;

-- case: what PROC SAVEPOINT sets stays set
proc p(v int) begin
  proc savepoint begin v := 1; end;
     let x := v;
--            ^ type: integer notnull
end;

-- case: an IF keeps what none of its branches undoes
proc p(kept int, lost int) begin
  if kept is null or lost is null return;
  if i then kept := 2; end if;
  if resets(lost) return;
     let x := kept + lost;
--            ^^^^ type: integer notnull
--                   ^^^^ type: integer
end;

-- case: as in the reference, a branch that jumps away stands in for one that sets nothing
proc p(v int) begin
  if v is null then v := 1; else if i then return; else v := 2; end if;
     let x := v;
--            ^ type: integer
end;

-- case: the target of an assignment has its declared type
proc p(v int) begin
  if v is null return;
     v := v;
--   ^ type: integer
--        ^ type: integer notnull
end;

-- case: a loop does not lose what it only builds on
proc p(v int) begin
  v := 0;
     while i begin v := v + 1; end;
--                      ^^^^^ type: integer notnull
end;
