-- One case for each example or statement of "Semantic Analysis", part 2 of the CG/SQL internals guide.

-- case: a LET is decorated with the type of its value
   let X := 1 + 3;
-- ^^^^^^^^^^^^^^ type: X: integer notnull
--     ^ type: integer notnull
--          ^^^^^ type: integer notnull
--          ^ type: integer notnull

-- case: a SELECT is decorated with a structure
   select 1 as x, 3.2 as y;
-- ^^^^^^^^^^^^^^^^^^^^^^^ type: {x: integer notnull, y: real notnull}
--                ^^^^^^^^ type: y: real notnull

-- case: literals have the primitive types
select true a, 1 b, 1L c, 2147483648 d, 1.5 e, 'x' f, x'00' g, null h;
-- summary: {"columns": ["a: bool notnull", "b: integer notnull", "c: longint notnull", "d: longint notnull", "e: real notnull", "f: text notnull", "g: blob notnull", "h: null"]}

-- case: an error is reported once, and what contains it is not blamed
let a := -(1 + (missing * 2)) > 3;  -- expect: CQL0069
let b := a + 1;

-- case: unary operators keep the flags and the kind, and make bool an integer
var m real<meters> @sensitive;
select -m a, -true b, not m c, ~1L d;
-- summary: {"columns": ["a: real<meters> sensitive", "b: integer notnull", "c: bool sensitive", "d: longint notnull"]}

-- case: unary operators take numbers
var b blob;
var o object;
let v := -b;  -- expect: CQL0045
let w := not o;  -- expect: CQL0046
let x := -'text';  -- expect: CQL0047
let y := ~1.5;  -- expect: CQL0001

-- case: IS and IS NOT are never null, and compare compatible types
var a int @sensitive;
let wrong := a is 'text';  -- expect: CQL0009
let same := a is not 1;
-- summary: {"variable": "same: bool notnull sensitive"}

-- case: arithmetic widens, and is null if either side is
var n int;
select true + true a, 1 + 1L b, 1L * 1.0 c, n - 1 d, null + 1 e;
-- summary: {"columns": ["a: integer notnull", "b: longint notnull", "c: real notnull", "d: integer", "e: integer"]}

-- case: arithmetic refuses objects, blobs and text on either side
var o object;
var b blob;
let a1 := o + 1;  -- expect: CQL0002
let a2 := 1 + o;  -- expect: CQL0003
let a3 := b + 1;  -- expect: CQL0004
let a4 := 1 + b;  -- expect: CQL0005
let a5 := 'x' + 1;  -- expect: CQL0007
let a6 := 1 + 'x';  -- expect: CQL0008

-- case: a kind spreads to a value with none, and two kinds do not mix
var m real<meters>;
var f real<feet>;
let wrong := m + f;  -- expect: CQL0070
let longer := 1 + m;
-- summary: {"variable": "longer: real<meters>"}

-- case: assignment checks type, width, nullability and sensitivity
var i int!;
var n int;
var s int! @sensitive;
i := 'x';  -- expect: CQL0009
i := 1L;  -- expect: CQL0242
i := n;  -- expect: CQL0013
i := s;  -- expect: CQL0014
s := i;

-- case: WHILE takes a number, and its body may leave it
proc p()
begin
  while 'x'  -- expect: CQL0015
  begin
    leave;
  end;
  continue;  -- expect: CQL0218
end;

-- case: concatenation needs a SQL context
let a := 'x' || 'y';  -- expect: CQL0241
let b := (select 'x' || 'y');

-- case: IN with a query is allowed in some clauses only
create table t(a int);
select a from t where a in (select 1);
select a from t order by a in (select 1);  -- expect: CQL0078

-- case: an index is looked up by name
create table t(a int);
create index i on t(a);
drop index I;
drop index j;  -- expect: CQL0112

-- case: each resolver finds its own sort of name
enum color int (red, green);
const group limits (most = 9);
create table t(a int!);
proc p(n long!, b like t)
begin
  cursor C for select 1.5 f;
  fetch C;
  cursor D for select a, rowid, C, n, color.green g, most m, C.f, b.a from t;
end;
-- holds: Cursor.name(_, d), text(d, "D"), type_name(d, "{a: integer notnull, rowid: longint notnull, C._has_row_: bool notnull, n: longint notnull, g: integer<color> notnull, m: integer notnull, C.f: real notnull, b_a: integer notnull}")

-- case: names ignore case, and ambiguity is an error
create table t(Id int, n int);
var n int;
select ID from T;
select id from t a join t b;  -- expect: CQL0065
select n from t;  -- expect: CQL0059
select rowid from t a join t b;  -- expect: CQL0066

-- case: each branch has the improvements of the conditions before it
proc p(a int, b int, out r int!)
begin
  if a is null then
    r := a;  -- expect: CQL0013
  else if b is null then
    r := a;
  else
    r := a + b;
  end if;
  r := a;  -- expect: CQL0013
end;

-- case: AND improves where it is true, and OR where it is false
proc p(a int, b int, out r int!)
begin
  if a is not null and b is not null then
    r := a + b;
  end if;
  if a is not null or b is not null then
    r := a;  -- expect: CQL0013
  end if;
  if a is null or b is null return;
  r := a + b;
end;

-- case: what one branch undoes is restored for the next, and lost afterwards
proc p(a int, b int, c bool, out r int!)
begin
  if b is null return;
  if c then
    if a is not null then
      r := a;
      set b := null;
    end if;
    r := a;  -- expect: CQL0013
    r := b;  -- expect: CQL0013
  else
    r := a;  -- expect: CQL0013
    r := b;
  end if;
  r := b;  -- expect: CQL0013
end;

-- case: SET, FETCH and OUT arguments end an improvement
declare proc fill(out a int);
proc p(n int, out r int!)
begin
  var a int;
  cursor C for select n f;
  a := 1;
  r := a;
  call fill(a);
  r := a;  -- expect: CQL0013
  a := 1;
  fetch C into a;
  r := a;  -- expect: CQL0013
  fetch C;
  if C.f is null return;
  r := C.f;
  fetch C;
  r := C.f;  -- expect: CQL0013
end;

-- case: an OUT argument after the test in one condition; the compiler now accepts this
func refill(out a int) bool;
proc p(a int, out r int!)
begin
  if refill(a) and a is not null then
    r := a;
  end if;
  if a is not null and refill(a) then  -- expect: stale-null-test
    r := a;
  end if;
end;

-- case: any call ends the improvement of a global
var g int;
declare proc other();
proc p(a int, out r int!)
begin
  if g is null or a is null return;
  r := g;
  call other();
  r := a;
  r := g;  -- expect: CQL0013
end;

-- case: the compiler's marker for an improvement cannot be written
let a := cql_inferred_notnull(1);  -- expect: unsupported-syntax, unknown-function

-- case: LIKE takes a shape from a table, view, cursor, result or parameter list
create table t(a int!, b text);
create view v as select b from t;
declare proc q(x real) (y long);
cursor C like t;
cursor D like (like C(a), like v, like q, like q arguments);
-- summary: {"columns": ["a: integer notnull", "b: text", "y: longint", "x: real"]}

-- case: a join keeps its tables apart, and an outer join makes one side nullable
create table t(a int!);
select l.a x, r.a y, s.a z from t l left join t r on l.a = r.a inner join t s;
-- summary: {"columns": ["x: integer notnull", "y: integer", "z: integer notnull"]}

-- case: regions are declared once, before use, and do not nest
@declare_schema_region a;
@declare_schema_region a;  -- expect: CQL0245
@declare_schema_region b using c;  -- expect: CQL0244
@declare_schema_region d using a, a;  -- expect: CQL0206
@begin_schema_region a;
@begin_schema_region d;  -- expect: CQL0246
@end_schema_region;
@end_schema_region;  -- expect: CQL0247

-- case: a region sees itself and what it depends on, but not through a private link
create table loose(a int);
@declare_schema_region base;
@declare_schema_region open using base;
@declare_schema_region closed using base private;
@declare_schema_region yes using open;
@declare_schema_region nope using closed;
@begin_schema_region base;
create table t(a int);
select a from loose;  -- expect: region-violation
@end_schema_region;
@begin_schema_region closed;
select a from t;
@end_schema_region;
@begin_schema_region yes;
select a from t;
@end_schema_region;
@begin_schema_region nope;
select a from t;  -- expect: region-violation
@end_schema_region;
select a from t;
-- holds: region_violation(_, "CQL0095", "is in region `base`, which `nope` cannot see because `closed` uses `base` privately", _)
-- holds: region_member(r, _, "t", "table"), region(r, "base", "region")

-- case: the results list each object once
create table t(a int);
create table t(a int);
create view v as select a from t;
create index i on t(a);
create trigger g after delete on t begin select 1; end;
declare proc p();
proc p() begin end;
func f() int;
select func s() int;
enum e int (x);
@declare_schema_region r;
@schema_ad_hoc_migration(1, m);
-- holds: ["table", "view", "index", "trigger", "procedure", "function", "select function", "enum", "region", "ad hoc migration"] = list k order by s : { schema_object(s, k, _) }
-- holds: schema_object(v, "view", "v"), object_column(v, 0, "a", "integer")

-- case: annotations come in the order in which an upgrader applies them
@schema_ad_hoc_migration(2, tidy);
create table old1(a int) @delete(2);
create table old2(a int) @delete(2);
create table t(a int, b int @delete(2), c int @create(2, fill));
create view v as select 1 a @delete(2, unview);
create table u(a int) @create(2);
create table early(a int) @create(1);
-- holds: ["early", "u", "t.c", "v", "t.b", "old2", "old1", "tidy"] = list name order by step : { schema_annotation(step, _, _, name, _, _) }
-- holds: schema_annotation(2, 2, "create column", "t.c", "fill", _)

-- case: a recreate group comes after the groups that it refers to
create table a1(id int primary key) @recreate(a);
create table b1(id int primary key) @recreate(b);
create table a2(id int references b1(id)) @recreate(a);
-- holds: ["b1", "a1", "a2"] = list name order by step : { recreate_annotation(step, _, name, _) }
