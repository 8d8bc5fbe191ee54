-- case: LIKE parameters, bundles and FROM
create table t(a int!, b text);
proc add(like t) begin insert into t from arguments; let x := a_; end;
proc pair(l like t, r like t) begin call add(from l); call add(r.a, r_b); end;
proc relay(like add arguments) begin add(*); end;
proc wrong(l like t) begin call add(l.c, l.b); end;  -- expect: CQL0068

-- case: OUT arguments must match exactly
declare proc f(out a int!, inout b long);
proc p(i int!, n int, l long)
begin
  call f(i, l);
  call f(n, l);  -- expect: CQL0210
  call f(i, n);  -- expect: CQL0242
  call f(1, l);  -- expect: CQL0207
  declare out call f(fresh, l);
  i := fresh;
end;

-- case: a procedure can call itself, for a value or for rows
proc fib(n int!, out r int!) begin r := iif(n < 2, n, fib(n - 1) + fib(n - 2)); end;
proc rows_(n int!) begin if n > 0 then call rows_(n - 1); else select n; end if; end;
-- summary: {"columns": ["n: integer notnull"]}

-- case: a definition must match its declaration
declare proc p() using transaction;
proc p() begin end;  -- expect: CQL0189
declare proc q() using transaction;
proc q() begin let a := (select 1); end;

-- case: @op gives kinds elements, properties and methods
let names := cql_string_list_create();
names:add('a'):add('b');
names[0] := 'c';
names[1] := 2;  -- expect: CQL0009
let absent := names.size;  -- expect: CQL0069
let n := names.count + 1:box:to_int;
-- summary: {"variable": "n: integer"}

-- case: constants are folded, and wrap
enum e long (a = 1 << 4, b, c = b * 2);
const group g (big = 2147483647 + 1, half = 1 / 2.0);
let x := 1L;
switch x when e.c then x := 1; when 34 then x := 2; end;  -- expect: CQL0385
switch x when big then x := 1; when -2147483648 then x := 2; end;  -- expect: CQL0385
let y := const(1 / 0);  -- expect: CQL0353
let z := const(case when half > 0.25 then 1L else 2 end);
-- summary: {"variable": "z: longint notnull"}

-- case: a function that SQLite runs cannot be piped into from plain code
var s text;
let a := s:trim;
let b := s:trim:upper;  -- expect: CQL0369
let c := (select s:trim:upper);

-- case: the query of INSERT USING SELECT is a result, as in the reference
create table t(a int);
proc p() begin insert into t using select 1 a; end;
-- summary: {"columns": ["a: integer notnull"]}

-- case: format strings
let a := printf('%5.2f %s %lld %*d %%', 1.5, 'x', 1L, 3, 4);
let b := printf('%d', 1L);  -- expect: CQL0242
let c := printf('%ld', 1);  -- expect: CQL0414
let d := printf('%--5d', 1);  -- expect: CQL0411
let e := printf('%q', 'x');  -- expect: CQL0416

-- case: declarations that refer to themselves
proc a(like a) begin call b(*); end;  -- expect: CQL0178, CQL0323
proc b(x int) begin call b(*); cursor C like b; select x; cursor D for call b(from locals); end;  -- expect: CQL0178
proc c(out y int) begin declare out call c(z); y := c(); end;
create view v as select * from v;  -- expect: CQL0095
type t t;  -- expect: CQL0360
enum e int (m = m);  -- expect: CQL0069
