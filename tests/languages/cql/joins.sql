-- Joins, select lists and the other parts of a query.
-- schema: includes/shared.sql

-- case: an outer join makes a whole side nullable
select x.id c1, y.id c2, z.id c3, w.id c4 from t x join t y right join t z on 1 left join t w on 1;
-- summary: {"columns": ["c1: integer", "c2: integer", "c3: integer notnull", "c4: integer"]}

-- case: a condition sees the joins before it, and not those after it
   select 1 from t x join t y on x.id = z.id right join t z on x.id = 1;  -- expect: CQL0069
--                               ^^^^ type: integer notnull
--                                                             ^^^^ type: integer

-- case: a sensitive condition taints the tables of its own join
create table private(id int! @sensitive);
select x.id c1, z.id c2 from t x join private p on p.id = x.id join t z on 1;
-- summary: {"columns": ["c1: integer notnull sensitive", "c2: integer notnull"]}

-- case: so does a sensitive column of USING
create table private(id int! @sensitive);
select r from u join private using (id);
-- summary: {"columns": ["r: real sensitive"]}

-- case: USING needs one column on each side
select 1 from t join u on 1 join v using (id);  -- expect: CQL0065

-- case: one name on both sides of a nested join
select 1 from t join (u join t);  -- expect: CQL0016

-- case: subqueries without an alias are known by their sort
select 1 from (select 1 c union select 2 c), (values (1)), (select 1 d);
select 1 from (values (1)), (values (2));  -- expect: CQL0016

-- case: a table-valued function
select * from rows_of(1);
-- summary: {"columns": ["y: integer"]}

-- case: the select list of EXISTS is not looked at
select exists(select zz from t) c;
-- summary: {"columns": ["c: bool notnull"]}

-- case: @columns
interface keyed (id int!);
select @columns(u like keyed, t.s) from t join u;
-- summary: {"columns": ["id: integer notnull", "s: text"]}

-- case: a compound is ordered by a name, a number or a constant
select 1 c union select 2 c order by c, 1, color.red;
select 1 c union select 2 c order by c + 1;  -- expect: CQL0398

-- case: the rows of VALUES must mix
values (1), ("a");  -- expect: CQL0009

-- case: EXPLAIN
explain select 1;  -- expect: CQL0292, CQL0293
cursor C for explain query plan select 1;  -- expect: CQL0292
-- summary: {"columns": ["iselectid: integer notnull", "iorder: integer notnull", "ifrom: integer notnull", "zdetail: text notnull"]}

-- case: INSERT … USING SELECT needs names
insert into u using select 1;  -- expect: CQL0055

-- case: an INSERT may leave out what has a default or is hidden, and * leaves out what is hidden
create virtual table search using fts as (body text, score int hidden not null, lang text! default "en");
insert into search(body) values("a");
select * from search;
-- summary: {"columns": ["body: text", "lang: text notnull"]}

-- case: a table parameter stands in the outermost WITH, and has one shape
[[shared_fragment]] proc inner_with() begin
  with outer_(id) as (with source like u select id from source) select id from outer_;  -- expect: CQL0427
end;
[[shared_fragment]] proc two_shapes(x int!) begin
  if x then with source like u select id from source;
  else with source like v select id from source;  -- expect: CQL0057
  end if;
end;

-- case: a table that is passed on may be hidden further in
[[shared_fragment]] proc relay() begin
  with given(id) like (select 1 id) select id from (call table_part() using given as source);
end;
with own(id) as (select 1) select id from (call relay() using own as given);  -- expect: CQL0444
