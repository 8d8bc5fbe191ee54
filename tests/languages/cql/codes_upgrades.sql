-- A smallest source for each of the reference's codes about upgrades.

-- case: CQL0188
@schema_upgrade_version(2); create table y(x int) @create(2, z); proc z() begin end;  -- expect: CQL0188
-- case: CQL0233
@schema_upgrade_version(2); create table y(x int) @create(2, z); proc z(x int) begin end;  -- expect: CQL0233
-- case: CQL0228
@schema_upgrade_version(0);  -- expect: CQL0228
-- case: CQL0229
@schema_upgrade_version(1); @schema_upgrade_version(2);  -- expect: CQL0229
-- case: CQL0254
@schema_upgrade_version(1); @previous_schema;  -- expect: CQL0254
-- case: CQL0095
@schema_upgrade_version(1); create view z as select 1 x; select 1 from z;  -- expect: CQL0095
-- case: CQL0017
create table y(x int); @previous_schema; create table y(x int); create index z on y(x);  -- expect: CQL0017
-- case: CQL0104
@previous_schema; create view z as select 1 x;  -- expect: CQL0104
-- case: CQL0105
create table z(x int); @previous_schema; create view z as select 1 x;  -- expect: CQL0105
-- case: CQL0106
@previous_schema; create trigger z after insert on y begin select 1; end;  -- expect: CQL0106
-- case: CQL0114
create table z(x int) @recreate; @previous_schema; create table z(x int) @create(1);  -- expect: CQL0114
-- case: CQL0115
create table z(x int) @create(2); @previous_schema; create table z(x int) @create(1);  -- expect: CQL0115
-- case: CQL0116
create table z(x int) @delete(2); @previous_schema; create table z(x int) @delete(1);  -- expect: CQL0116
-- case: CQL0117
create table z(x int) @delete(1, m); @previous_schema; create table z(x int) @delete(1);  -- expect: CQL0117
-- case: CQL0118
create table z(x int) @create(1, m); @previous_schema; create table z(x int) @create(1);  -- expect: CQL0118
-- case: CQL0119
create table z(y int); @previous_schema; create table z(x int);  -- expect: CQL0119
-- case: CQL0121
create table z(x int @create(2)); @previous_schema; create table z(x int @create(1));  -- expect: CQL0121
-- case: CQL0122
create table z(w int, x int); @previous_schema; create table z(w int, x int @delete(1));  -- expect: CQL0122
-- case: CQL0123
create table z(w int, x int @delete(1, m)); @previous_schema; create table z(w int, x int @delete(1));  -- expect: CQL0123
-- case: CQL0124
create table z(x int @create(1, m)); @previous_schema; create table z(x int @create(1));  -- expect: CQL0124
-- case: CQL0125
create table z(x int default 2); @previous_schema; create table z(x int default 1);  -- expect: CQL0125
-- case: CQL0127
create view z as select 1 x; @previous_schema; create table z(x int);  -- expect: CQL0127
-- case: CQL0128
create table z(x int check(x > 1)); @previous_schema; create table z(x int check(x > 0));  -- expect: CQL0128
-- case: CQL0129
create table z(x int); @previous_schema; create table z(x int, y int);  -- expect: CQL0129
-- case: CQL0131
create table z(x int, y int @create(1) @delete(2)); @previous_schema; create table z(x int);  -- expect: CQL0131
-- case: CQL0132
create table z(x int, y int, unique(y)); @previous_schema; create table z(x int, y int, unique(x));  -- expect: CQL0132
-- case: CQL0133
create table z(x int); @previous_schema; create table z(x int, unique(x));  -- expect: CQL0133
-- case: CQL0134
create table z(x int, unique(x)); @previous_schema; create table z(x int);  -- expect: CQL0134
-- case: CQL0135
create temp table z(x int); @previous_schema; create table z(x int);  -- expect: CQL0135
-- case: CQL0285
@schema_ad_hoc_migration(2, m); @previous_schema; @schema_ad_hoc_migration(1, m);  -- expect: CQL0285
-- case: CQL0286
@previous_schema; @schema_ad_hoc_migration(1, m);  -- expect: CQL0286
-- case: CQL0309
create table y(x int) @create(2); create table z(x int); @previous_schema; create table y(x int) @create(2);  -- expect: CQL0309
-- case: CQL0310
create table z(x int, y int @create(1)); create table w(x int) @create(2); @previous_schema; create table z(x int); create table w(x int) @create(2);  -- expect: CQL0310
-- case: CQL0311
create table z(x int); @previous_schema; @declare_deployable_region r; @begin_schema_region r; create table z(x int); @end_schema_region;  -- expect: CQL0311
-- case: CQL0377
create table z(x int) @create(1); @previous_schema; create table z(x int) @recreate;  -- expect: CQL0377
-- case: CQL0399
create table y(x int) @create(2); create table z(x int) @create(1, cql:from_recreate); @previous_schema; create table y(x int) @create(2); create table z(x int) @recreate;  -- expect: CQL0399
-- case: CQL0448
create table z(x int) @delete(1); @previous_schema; create table z(x int) @recreate;  -- expect: CQL0448
-- case: the version comes first
let a := 1; @schema_upgrade_version(1);  -- expect: unsupported-syntax
-- case: CQL0231
@include "includes/people.sql" @schema_upgrade_version(1);  -- expect: CQL0231
-- case: a default is compared by value
create table z(x int default const(2 - 1)); @previous_schema; create table z(x int default 1);
