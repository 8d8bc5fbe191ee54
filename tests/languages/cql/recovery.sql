-- case: a region whose start does not parse
@declare_schema_region a; @declare_schema_region b using a;
@begin_schema_region = a;  -- expect: syntax-error
create table shelves(x int);
@end_schema_region;
@begin_schema_region b; select x from shelves; @end_schema_region;

-- case: the start of the previous schema does not parse
create table shelves(a int, b int @create(2));
@previous_schema = ;  -- expect: syntax-error
create table shelves(a int);

-- case: a storage table that does not parse
[[blob_storage]] create table = packed(a int);  -- expect: syntax-error
cursor C like (a int); var b blob<packed>; cql_cursor_from_blob(C, b);

-- case: a backing table that does not parse
[[backing_table]] create table = store(k blob primary key, v blob!);  -- expect: syntax-error
[[backed_by=store]] create table notes(id int primary key, body text);

-- case: a block that is never closed is not read as if it stood outside
proc p(a int) begin
  if a then return;
  out C;
end;  -- expect: syntax-error

-- case: nor is the rest of a procedure that starts with TRY
proc = p() begin try let a := 1; catch end; return; end;  -- expect: syntax-error

-- case: an attribute of a statement that does not parse
[[ok_table_scan=t]] proc = p() begin end;  -- expect: syntax-error

-- case: the head of a macro does not parse
@macro(stmt_list) named!(name! = expr)  -- expect: syntax-error
begin
  let @id(name!, '_text') := 1;
end;
named!(first);
let a := first_text;

-- case: the end of a macro does not parse
@macro(stmt_list) m!() begin let @tmp(a) := 1; let b := @tmp(a); end = ;  -- expect: syntax-error

-- case: an argument that does not parse is a syntax error, and nothing else
@macro(expr) one!() begin 1 end;
let a := one!(= =);  -- expect: syntax-error

-- case: a macro that is not known may declare anything
let a := b;  -- expect: CQL0069
absent!();  -- expect: CQL0083
let c := d;

-- case: a macro that is not known may stand for any common table
with missing!() select 1 from e;  -- expect: CQL0083

-- case: a name with a back-quote
create table `a``b`(x int = );  -- expect: syntax-error
select x from `a``b`;

-- case: a FETCH that does not parse
cursor C for select 1 a;
fetch C = ;  -- expect: syntax-error
let b := C.a;

-- case: a procedure with a statement that does not parse may be a function
proc p(out a int!) begin a := = 1; end;  -- expect: syntax-error
let b := p();

-- case: a procedure whose declaration does not parse may set its arguments
declare proc = fills(out t text!);  -- expect: syntax-error
proc p() begin var t text!; call fills(t); let u := t; end;

-- case: an index that does not parse may be unique
create table t(a int);
create unique index = by_a on t(a);  -- expect: syntax-error
create table u(b int references t(a));

-- case: a fragment that does not parse may have table parameters
create table t(a int);
[[shared_fragment]] proc f() begin with = source like t select a from source; end;  -- expect: syntax-error
select a from (call f() using t as source);

-- case: an @op that does not parse
@op = object<stream> : lshift int as write_int;  -- expect: syntax-error
var s object<stream>;
s << 1;

-- case: a directive that does not parse may relax a check
@enforce_normal = cast;  -- expect: syntax-error
let a := cast(1 as int);

-- case: an operand whose declaration does not parse may have an @op
var s = object<stream>;  -- expect: syntax-error
let n := s << "a";

-- case: an @include that does not parse may declare anything
@include = "includes/people.sql";  -- expect: syntax-error
select name from people;

-- case: a table that does not parse may be deleted, and take its index along
create table a = (x int) @delete(2);  -- expect: syntax-error
@previous_schema;
create index by_x on a(x);

-- case: the body of a procedure that lacks its BEGIN is not taken for the top level
proc rows_of(n int!)
  cursor c like select n;       -- expect: syntax-error
  out union c;
end;                            -- expect: syntax-error
let a := absent;                -- expect: undefined-variable
