-- case: every branch sets the variable
proc p(c int!, out r int!)
begin
  var a, b int;
  if c = 1 then a := 1; b := 1; else if c = 2 then throw; else a := 2; end if;
  r := a;
  r := b;  -- expect: possible-null
end;

-- case: a SWITCH covers all cases with ELSE or ALL VALUES
enum e int (x, y, _hidden);
proc p(c e, out r int!)
begin
  var a, b int;
  switch c all values when e.x then a := 1; when e.y then a := 2; end;
  switch c when e.x then b := 1; end;
  r := a;
  r := b;  -- expect: possible-null
end;

-- case: a loop loses what a later round undoes, and keeps what it only renews
proc p(n int, out r int!)
begin
  var a, b int;
  a := 1;
  b := 1;
  while r < 9
  begin
    r := a;
    r := b;  -- expect: possible-null
    a := a + 1;
    b := n;
  end;
  r := a;
end;

-- case: what a TRY gains is not known in its handler or after it
proc p(out r int!)
begin
  var a int;
  try
    a := 1;
    r := a;
  catch
    r := a;  -- expect: possible-null
  end;
  r := a;  -- expect: possible-null
end;

-- case: CASE, iif and WHERE improve within one statement
create table t(c int);
var a int;
select case when a is null then 0 else a end x, iif(a is not null, a, 0) y, c from t where c is not null;
-- summary: {"columns": ["x: integer notnull", "y: integer notnull", "c: integer notnull"]}

-- case: AND improves its right side only on request
func f(a int!) bool!;
var a int;
let x := a is not null and f(a);  -- expect: possible-null
@enforce_strict and or not null check;
let y := a is not null and f(a);

-- case: references must be set before they are read or given back
proc p(c bool, out r text!)
begin
  var t text!;
  if c then
    t := 'x';
    return;  -- expect: CQL0439
  end if;
  r := t;  -- expect: CQL0438
end;

-- case: a cursor has a row inside its loop and after a test
@enforce_strict cursor has row;
proc p()
begin
  cursor C for select 'x' t;
  loop fetch C begin let a := C.t; end;
  let b := C.t;  -- expect: CQL0460
  if not C return;
  let d := C.t;
end;

-- case: the step of a FOR is analysed after its body
proc p()
begin
  for 1; late += 1; let later := 1;
  begin
    let late := later;  -- expect: CQL0069
  end;
end;
