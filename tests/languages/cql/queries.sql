-- case: names lead to their declarations
   create table people(id int!, name text);
--              ^^^^^^ def: table
--                     ^^ def: id
   select p.id, name from people p;
--                               ^ def: alias
--        ^ ref: alias
--          ^^ ref: id
--                        ^^^^^^ ref: table
   insert into people(id) values(1);
--                    ^^ ref: id

-- case: a recursive common table sees its first part
with recursive n(i) as (select 1 union all select i + 1L from n) select i from n;
-- summary: {"columns": ["i: longint notnull"]}

-- case: a scalar subquery can be null inside SQL, unless it must give a row
create table t(a int!);
select (select a from t) x, (select count(*) from t) y;
-- summary: {"columns": ["x: integer", "y: integer notnull"]}

-- case: a sensitive filter taints the result
create table t(a int!, s int @sensitive);
select a from t where s = 1;
-- summary: {"columns": ["a: integer notnull sensitive"]}

-- case: @columns picks by shape
create table t(a int!, b text);
create table u(a int!, c real);
select @columns(distinct like t, u) from t join u using (a);
-- summary: {"columns": ["a: integer notnull", "b: text", "c: real"]}

-- case: aliases, windows and compounds
create table t(a int, b int);
select a + 1 as a from t where a > 0;  -- expect: CQL0435
select a as c from t where c > 0;  -- expect: CQL0436
select a as c from t order by c;
select rank() over w from t;  -- expect: CQL0295
select rank() over (partition by a order by b) from t window w as ();  -- expect: CQL0296
select a from t union select a, b from t;  -- expect: CQL0057
select a from t union select 'x' a;  -- expect: CQL0009

-- case: inserts and upserts
create table t(id int primary key autoincrement, a int!, b text default 'x');
insert into t(id, a) values(null, 1);
insert into t using 1 id;  -- expect: CQL0158
insert into t(id, a) values(1, null);  -- expect: CQL0013
insert into t(id) values(1) @dummy_seed(1);
insert into t(id, a) values(1, 2) on conflict(id) do update set a = excluded.a + a;
update t set (a, b) = (1, 'y') where id = 1;
cursor C for delete from t returning id, b;
-- summary: {"columns": ["id: integer notnull", "b: text"]}

-- case: triggers see the old and the new row
create table t(a int);
create trigger g before insert on t when new.a > 0 begin select raise(abort, 'no'); end;
create trigger h before insert on t when old.a > 0 begin select 1; end;  -- expect: CQL0069

-- case: shared fragments take tables
create table t(a int!);
create table u(a text);
[[shared_fragment]] proc doubled() begin with source(a) like (select 1 a) select a * 2 b from source; end;
select b from (call doubled() using t as source);
select b from (call doubled() using u as source);  -- expect: CQL0009
select b from (call doubled());  -- expect: CQL0430

-- case: a migration script sees the columns of its version
@schema_upgrade_version(2);
create table t(a int, b int @delete(1), c int @create(2), d int @create(3));
-- summary: {"columns": ["a: integer", "c: integer"]}

-- case: a backed table has a generated fragment
[[backing_table]] create table store(k blob primary key, v blob!);
[[backed_by=store]] create table notes(id int primary key, body text);
with (call _notes()) select body from _notes;
-- summary: {"columns": ["body: text"]}
