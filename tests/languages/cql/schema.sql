-- Tables, keys, versions and regions.

-- case: LIKE copies columns, and a table may be restated in other words
type key_type int!;
create table base(id int!, name text, unique(id));
create table copy(like base, unique(id));
create table copy(id key_type, name text, unique(id));
create table copy(id int!, name text, unique(id));
create table copy(id int!, name text);  -- expect: CQL0103

-- case: a foreign key may refer to a key, a unique index or its own table
create table a(x int, y int, z int, primary key(x, y));
create unique index by_z on a(z);
create table b(id int primary key, up int references b(id), z int references a(z), foreign key(id, up) references a(y, x));
create table c(id int references a(zz));  -- expect: CQL0171

-- case: a constraint sees the columns of its table
create table a(x int, check(x > 0), check(zz > 0));  -- expect: CQL0069
create index positive on a(x) where x > 0;
create index other on a(x) where zz > 0;  -- expect: CQL0069

-- case: a column of objects cannot be added
create table a(x int);
alter table a add column o object;  -- expect: CQL0041, CQL0148

-- case: a recreated table is deleted without a version
create table a(x int) @recreate @delete;
select x from a;  -- expect: CQL0095
create index by_x on a(x);  -- expect: CQL0019

-- case: what the reference does not look at
create table a([[note=const(zz)]] x int);
create index gone on a(zz) @delete(2);
create virtual table search using fts(const(zz)) as (body text);
group g begin var v absent; end;  -- expect: CQL0360
group g begin var v absent; end;

-- case: a migration script sees the tables of its version, and skips views and triggers
@schema_upgrade_version(1);
create table later(x int) @create(2);
create view broken as select zz from later;
create trigger broken_too after insert on later begin select zz; end;
select x from later;  -- expect: CQL0095

-- case: a migration procedure is not named inside a procedure
proc p() begin @schema_ad_hoc_migration(1, fill); end;  -- expect: CQL0194

-- case: an unsubscribed table is a step of the upgrade
create table a(x int);
@unsub(a);
-- holds: schema_annotation(0, 1, "unsub", "a", "", _)

-- case: a column keeps its options
create table a(x int unique);  -- expect: CQL0120
@previous_schema;
create table a(x int);

-- case: a constraint changes with the constants that it names
enum e int (limit_ = 2);
create table a(x int, check(x < e.limit_));  -- expect: CQL0132
@previous_schema;
enum e int (limit_ = 1);
create table a(x int, check(x < e.limit_));

-- case: a foreign key cannot be removed
create table a(x int primary key);
create table b(y int);
@previous_schema;
create table a(x int primary key);
create table b(y int, foreign key(y) references a(x));  -- expect: CQL0133

-- case: what is temporary, or belongs to a deleted table, may vanish
create table a(x int) @delete(2);
@previous_schema;
create table a(x int);
create index by_x on a(x);
create temp table scratch(x int);

-- case: strict options end where the previous schema starts
@enforce_strict without rowid;
create table a(x int primary key) without rowid;  -- expect: CQL0339
@previous_schema;
create table a(x int primary key) without rowid;

-- case: regions
@declare_schema_region core;
@declare_schema_region base using core;
@declare_schema_region keeper using base private;
@declare_deployable_region app using keeper;
@begin_schema_region core;
create table a(x int);
create index by_x on a(x);
@end_schema_region;
@begin_schema_region app;
drop index by_x;  -- expect: CQL0112
@end_schema_region;
-- holds: region_violation(_, _, "is in region `core`, which `app` cannot see because `keeper` uses `base` privately", _)
-- holds: region(app, "app", "deployable"), region(keeper, "keeper", "region"), region_dependency(app, keeper, "public")

-- case: as in the reference, an AUTOINCREMENT column must be given, though it may be NULL
create table a(id int primary key autoincrement, x int);
insert into a(id, x) values(null, 1);
insert into a(x) values(1);  -- expect: CQL0158
