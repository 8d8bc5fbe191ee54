-- case: each sort of macro
create table t(a int!, b text);
@macro(expr) twice!(x! expr) begin x! * 2 end;
@macro(select_expr) both!() begin a, b end;
@macro(query_parts) source!() begin t join w on a = i end;
@macro(cte_tables) helper!() begin w(i) as (select 1) end;
@macro(select_core) final!() begin select 1 a, 'x' b, 2.5 c end;
with helper!() select both!(), twice!(1 + a):twice! c from source!() union all rows(final!());
-- summary: {"columns": ["a: integer notnull", "b: text", "c: real notnull"]}

-- case: statements as arguments, and made-up names
@macro(stmt_list) guarded!(name! expr, body! stmt_list)
begin
  let @tmp(done) := 0;
  if not @tmp(done) then body!; end if;
  let @id(name!, '_text') := @text(name!);
end;
guarded!(one, begin let x := case when 1 then 2 end; end);
guarded!(two, begin try let y := 1; catch throw; end; end);
let z := two_text;
-- summary: {"variable": "z: text notnull"}

-- case: an error in an expansion points at the argument or at the body
@macro(expr) plus!(x! expr) begin x! + unknown end;  -- expect: CQL0069
   let a := plus!(missing);
--                ^^^^^^^ expect: CQL0069

-- case: misuse of macros
@macro(expr) one!(x! expr) begin x! end;
@macro(stmt_list) act!() begin let a := 1; end;
let b := act!();  -- expect: CQL0082
let c := nobody!();  -- expect: CQL0083
let @id('not a name') := 1;  -- expect: CQL0085
let t := @text(nobody!);  -- expect: CQL0083
let d := one!(act!());  -- expect: CQL0086
let e := one!(1, 2);  -- expect: CQL0087

-- case: a macro that doubles without end is stopped
@macro(expr) grow!(x! expr) begin grow!(x! + x!) end;
let a := grow!(1);  -- expect: runaway-macro
let b := missing;  -- expect: CQL0069

-- case: only one branch of @ifdef is analysed
@ifdef __rt__c
  let a := 1;
@else
  let a := missing;
@endif
@ifndef other let b := a; @endif
let c := b;
-- summary: {"variable": "c: integer notnull"}

-- case: a file is included once
@include "includes/people.sql"
@include "includes/people.sql"
select name from people where id = first_id;
-- summary: {"columns": ["name: text"]}

-- case: after a failed include, unknown names are not blamed
@include "includes/absent.sql"  -- expect: unreadable-include
select name from people;

-- case: a statement that does not parse hides no other, and causes no false errors
create table t(a int,, b int);  -- expect: syntax-error
proc p(x int)
begin
  if x is null then return end if;  -- expect: syntax-error
  select a from t;
  let y := 'a' + 1;  -- expect: invalid-operand
end;

-- case: a schema file is a lower layer
-- schema: includes/people.sql
create table pets(owner int references people(id));
@unsub(people);  -- expect: CQL0473
let n := first_id;
-- summary: {"variable": "n: integer notnull"}

-- case: a procedure with a statement that does not parse may still give rows
proc p() begin select 1 a,; end;  -- expect: syntax-error
cursor C for call p();
cursor D like p;

-- case: a macro that is defined inside another is global
@macro(stmt_list) outer_!() begin @macro(expr) inner_!() begin 1L end; end;
outer_!();
let a := inner_!();
-- summary: {"variable": "a: longint notnull"}

-- case: a macro is defined once
@macro(expr) one!() begin 1 end;
@macro(expr) one!() begin 1 end;  -- expect: unsupported-syntax
