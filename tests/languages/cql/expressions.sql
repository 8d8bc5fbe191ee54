-- The types of expressions and built-in functions.
-- schema: includes/shared.sql

-- case: built-in functions whose type depends on their arguments
select sensitive(id) c1, round(r) c2, round(r, 1) c3, max(id) c4, max(id, 2.5) c5 from u;
-- summary: {"columns": ["c1: integer notnull sensitive", "c2: longint", "c3: real", "c4: integer", "c5: real notnull"]}

-- case: min with one argument is an aggregate, and with two it is not
select id from t where min(id, a) > 0;
select id from t where min(id) > 0;  -- expect: CQL0080

-- case: a built-in function gets too many arguments
let x := upper("a", "b");  -- expect: CQL0079

-- case: plain code can call what SQLite must run, but not give it an object
let x := upper(str);
-- summary: {"variable": "x: text"}

-- case: an object enters SQL only through a select function
select func size_of(o object) int;
select size_of(obj) x;
select obj x;  -- expect: CQL0064

-- case: only an aggregate can be a window with a filter
select sum(a) filter (where a > 0) over () x from t;
select rank() filter (where a > 0) over () x from t;  -- expect: CQL0080, CQL0306
select count(distinct a) over () x from t;  -- expect: unsupported-syntax

-- case: what is piped into a query must be able to run in SQL
let x := ifnull_crash(str):upper();  -- expect: CQL0080
let y := f(1):char();  -- expect: CQL0088
let z := gives(1):char();  -- expect: CQL0224

-- case: BETWEEN and IN take the flags of their operands
var secret int! @sensitive;
select a between 1 and 2 c1, id between 1 and secret c2, id in (select secret) c3 from t;
-- summary: {"columns": ["c1: bool", "c2: bool notnull sensitive", "c3: bool notnull sensitive"]}

-- case: the conditions of a CASE
let x := case when "a" then 1 end;  -- expect: CQL0009
let y := case i when "a" then 1 end;  -- expect: CQL0009
let z := case i when 2.5 then 1 end;

-- case: IF NOTHING
let x := (select id from t if nothing then "a");  -- expect: CQL0009
let y := (select id from t if nothing then obj);  -- expect: CQL0003
let z := (select a from t if nothing or null then throw);
-- summary: {"variable": "z: integer notnull"}

-- case: the names that expressions lend to their columns
select s collate nocase, type_check(id as int!), (select r from u), @rc from t;
-- summary: {"columns": ["s: text", "id: integer notnull", "r: real", "@rc: integer notnull"]}

-- case: @enforce_reset brings back the default options
@enforce_strict transaction;
@enforce_normal cast;
@enforce_reset;
begin transaction;
let x := cast(1 as int);  -- expect: CQL0170

-- case: an attribute may hold a blob
[[anything=(x'00', 1)]] let x := 1;
let y := x'00';  -- expect: CQL0313

-- case: only an object can hold a cursor
var x int<t cursor>;  -- expect: unsupported-syntax

-- case: a named type is not made sensitive twice
type secret int @sensitive;
var x secret @sensitive;  -- expect: CQL0367
