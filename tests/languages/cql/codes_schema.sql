-- A smallest source for each of the reference's codes about schema.
-- schema: includes/shared.sql

-- case: CQL0018
create index z on t(a); create index z on t(s);  -- expect: CQL0018
-- case: CQL0019
create index z on y(a);  -- expect: CQL0019
-- case: CQL0020
create table z(x int, w int, constraint c unique(x), constraint c unique(w));  -- expect: CQL0020
-- case: CQL0021
create table z(x int references y(x));  -- expect: CQL0021
-- case: CQL0022
create table z(x long, foreign key (x) references t(id));  -- expect: CQL0022
-- case: CQL0023
create table z(x int, w int, foreign key (x, w) references t(id));  -- expect: CQL0023
-- case: CQL0025
create table z(x int) @create(0);  -- expect: CQL0025
-- case: CQL0026
create table z(x int) @create(1) @create(2);  -- expect: CQL0026
-- case: CQL0027
create table z(x int) @create(1, m) @delete(2, m);  -- expect: CQL0027
-- case: CQL0028
create table z(x long references t(id));  -- expect: CQL0028
-- case: CQL0030
create table z(x int unique unique);  -- expect: CQL0030
-- case: CQL0031
create table z(x int primary key unique);  -- expect: CQL0031
-- case: CQL0032
create table z(x int @create(2), y int);  -- expect: CQL0032
-- case: CQL0033
create table z(x int, y int @create(2)) @recreate;  -- expect: CQL0033
-- case: CQL0035
create table z(x int, y int @create(2) @delete(2));  -- expect: CQL0035
-- case: CQL0036
create table z(x int, y int @delete(2)) @create(2);  -- expect: CQL0036
-- case: CQL0037
create table z(x int, y int @delete(2)) @delete(2);  -- expect: CQL0037
-- case: CQL0038
create table z(x int, y int @create(2)) @create(2);  -- expect: CQL0038
-- case: CQL0039
create table z(x int, y int @create(2)) @delete(2);  -- expect: CQL0039
-- case: CQL0040
create table z(x int primary key autoincrement, y int primary key autoincrement);  -- expect: CQL0040, CQL0143
-- case: CQL0041
create table z(x object);  -- expect: CQL0041
-- case: CQL0060
create table y(x int primary key) @recreate; create table z(x int references y(x));  -- expect: CQL0060
-- case: CQL0060
create table x(k int primary key) @recreate(g); create table y(k int primary key references x(k)) @recreate(h); create table z(k int references y(k)) @recreate(g);  -- expect: CQL0060
-- case: CQL0066
create table y(x int) @recreate; @declare_schema_region r; @begin_schema_region r; create table w(x int) @recreate; @end_schema_region; create index z on w(x);  -- expect: CQL0066
-- case: CQL0103
create virtual table vt using module as (x int);  -- expect: CQL0103
-- case: CQL0107
create table z(x int) @create(2) @delete(2);  -- expect: CQL0107
-- case: CQL0108
drop table z;  -- expect: CQL0108
-- case: CQL0109
drop table v;  -- expect: CQL0109
-- case: CQL0110
drop view z;  -- expect: CQL0110
-- case: CQL0111
drop view t;  -- expect: CQL0111
-- case: CQL0113
drop trigger z;  -- expect: CQL0113
-- case: CQL0136
create trigger z after insert on t begin select 1; end; create trigger z after insert on u begin select 1; end;  -- expect: CQL0136
-- case: CQL0137
create trigger z after insert on y begin select 1; end;  -- expect: CQL0137
-- case: CQL0138
create trigger z after insert on v begin select 1; end;  -- expect: CQL0138
-- case: CQL0139
create temp table z(x int) @create(1);  -- expect: CQL0139
-- case: CQL0140
create temp table z(x int, y int @create(1));  -- expect: CQL0140
-- case: CQL0141
create table z(x int primary key autoincrement) without rowid;  -- expect: CQL0141
-- case: CQL0142
create table z(x int, X int);  -- expect: CQL0142
-- case: CQL0143
create table z(x int primary key, y int, primary key (y));  -- expect: CQL0143
-- case: CQL0144
alter table v add column y int;  -- expect: CQL0144
-- case: CQL0145
alter table t add column y int @create(2);  -- expect: CQL0145
-- case: CQL0146
alter table t add column y int primary key autoincrement;  -- expect: CQL0146
-- case: CQL0147
alter table t add column y int!;  -- expect: CQL0147
-- case: CQL0148
alter table t add column a int;  -- expect: CQL0148
-- case: CQL0149
create table z(x int, y int @create(2)); alter table z add column y long;  -- expect: CQL0149
-- case: CQL0159
create index z on vt(x);  -- expect: CQL0159
-- case: CQL0162
create trigger z after insert on vt begin select 1; end;  -- expect: CQL0162
-- case: CQL0164
alter table vt add column y int;  -- expect: CQL0164
-- case: CQL0172
create index z on t(a, A);  -- expect: CQL0172
-- case: CQL0176
@schema_ad_hoc_migration for @recreate(g, y); @schema_ad_hoc_migration for @recreate(g, z);  -- expect: CQL0176
-- case: CQL0187
create table y(x int) @create(2, z); proc z() begin delete from y; end;  -- expect: CQL0187
-- case: CQL0225
proc z() begin @previous_schema; end;  -- expect: CQL0225
-- case: CQL0226
proc z() begin @schema_upgrade_script; end;  -- expect: CQL0226
-- case: CQL0227
create table z(x int); @schema_upgrade_script;  -- expect: CQL0227
-- case: CQL0248
proc z() begin @declare_schema_region r; end;  -- expect: CQL0248
-- case: CQL0269
create table z(x int, y int, unique(x), unique(x, y));  -- expect: CQL0269
-- case: CQL0291
@declare_schema_region x; @declare_deployable_region y using x; @declare_schema_region z using x;  -- expect: CQL0291
-- case: CQL0321
create index z on t(a) @delete(2, m);  -- expect: CQL0321
-- case: CQL0324
create table y(x int primary key) @create(2); create table z(x int references y(x));  -- expect: CQL0324
-- case: CQL0338
create table z(x int) @create(2, m_crc);  -- expect: CQL0338
-- case: CQL0348
create table z(x int collate nocase);  -- expect: CQL0348
-- case: CQL0349
create table z(x int, unique(x), y int);  -- expect: CQL0349
-- case: CQL0362
create table z(x int! hidden);  -- expect: CQL0362
-- case: CQL0378
create table z(x int) @delete(2, cql:from_recreate);  -- expect: CQL0378
-- case: CQL0379
create table z(x int) @create(2, cql:other);  -- expect: CQL0379
-- case: CQL0392
create virtual table z using module as (x int) @delete(2);  -- expect: CQL0392
-- case: CQL0396
proc z() begin create table y(x int) @create(2); end;  -- expect: CQL0396
-- case: CQL0397
create table y(x int) @delete(2); create index z on y(x) @delete(2);  -- expect: CQL0397
-- case: CQL0447
create virtual table @eponymous z using module as (x int);  -- expect: CQL0447
-- case: CQL0449
@unsub(stored);  -- expect: CQL0449
-- case: CQL0466
@unsub(z);  -- expect: CQL0466
-- case: CQL0469
create table z(x int) @delete(2); @unsub(z);  -- expect: CQL0469
-- case: CQL0472
@unsub(u); @unsub(u);  -- expect: CQL0472
-- case: CQL0095
@unsub(u); select 1 from u;  -- expect: CQL0095
-- case: CQL0483
[[backing_table]] create table z(k blob primary key, w int);  -- expect: CQL0483
-- case: CQL0487
[[backed_by=t]] create table z(k int primary key, w int);  -- expect: CQL0487
-- case: CQL0493
drop table backed;  -- expect: CQL0493
