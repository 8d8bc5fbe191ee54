-- One fault gives one message: what an error hides is not reported again.
-- schema: includes/shared.sql

-- case: a value of unknown type passes through a query
let lost := zz;  -- expect: CQL0069
select x.c + 1 d from t left join (select lost c) x on 1;
values (lost), (1);
let y := lost.part;

-- case: a cursor of unknown shape has any field
cursor C like absent;  -- expect: CQL0202
let x := C.anything;
let y := held.anything;  -- expect: CQL0068

-- case: a procedure with unknown parameters has any of them
proc p(b1 like absent) begin let x := b1.anything + locals.anything + anything; end;  -- expect: CQL0202

-- case: a statement that does not parse may have tested a variable
proc p(v int, out w int!) begin
  if v is null = = return;  -- expect: syntax-error
  w := v;
end;

-- case: a statement that does not parse may have declared a backed table
[[backed_by=store]] create table broken(k int primary key = =);  -- expect: syntax-error
select * from (call _broken());

-- case: macros that are not known do not clash as tables
select 1 from absent!(), absent!();  -- expect: CQL0083, CQL0083

-- case: a procedure with unknown parameters may set any of them
proc p(like absent arguments) begin anything := 1; end;  -- expect: CQL0069
