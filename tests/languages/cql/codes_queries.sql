-- A smallest source for each of the reference's codes about queries.
-- schema: includes/shared.sql

-- case: CQL0016
select 1 from t, t;  -- expect: CQL0016
-- case: CQL0052
select *;  -- expect: CQL0052
-- case: CQL0054
select z.* from t;  -- expect: CQL0054
-- case: CQL0055
with z as (select 1) select 1;  -- expect: CQL0055
-- case: CQL0056
create view z as select null y;  -- expect: CQL0056
-- case: CQL0096
select 1 from t join u using (r);  -- expect: CQL0096
-- case: CQL0097
select 1 from t join u using (a);  -- expect: CQL0097
-- case: CQL0098
select 1 from t join (select 'a' id) z using (id);  -- expect: CQL0098
-- case: CQL0099
select 1 from t having 1;  -- expect: CQL0099
-- case: CQL0100
with z(y) as (select 1), z(y) as (select 1) select 1;  -- expect: CQL0100
-- case: CQL0101
with z(y) as (select 1, 2) select 1;  -- expect: CQL0101
-- case: CQL0102
create view z(x, y) as select 1;  -- expect: CQL0102
-- case: CQL0151
delete from z;  -- expect: CQL0151
-- case: CQL0153
update t set a = 1, a = 2;  -- expect: CQL0153
-- case: CQL0154
update z set a = 1;  -- expect: CQL0154
-- case: CQL0155
update v set id = 1;  -- expect: CQL0155
-- case: CQL0156
insert into u() values() @dummy_seed(n);  -- expect: CQL0156
-- case: CQL0160
insert into z values(1);  -- expect: CQL0160
-- case: CQL0161
insert into v values(1);  -- expect: CQL0161
-- case: CQL0171
insert into t(id, z) values(1, 2);  -- expect: CQL0171
-- case: CQL0232
let z := (select 1, 2);  -- expect: CQL0232
-- case: CQL0249
select 1 from udf(1);  -- expect: CQL0249
-- case: CQL0250
select 1 from z(1);  -- expect: CQL0250
-- case: CQL0280
insert into u select * from u on conflict do nothing;  -- expect: CQL0280
-- case: CQL0281
insert into u values(1, 2) on conflict do update u set r = 1;  -- expect: CQL0281
-- case: CQL0282
create trigger z after insert on u begin update set r = 1; end;  -- expect: CQL0282
-- case: CQL0283
replace into u values(1, 2) on conflict do nothing;  -- expect: CQL0283
-- case: CQL0292
explain query plan select 1;  -- expect: CQL0292
-- case: CQL0315
insert into u default values;  -- expect: CQL0315
-- case: CQL0316
insert into vt default values on conflict do nothing;  -- expect: CQL0316
-- case: CQL0334
insert into u select * from u @dummy_seed(1);  -- expect: CQL0334
-- case: CQL0336
values();  -- expect: CQL0336
-- case: CQL0337
values(1), (1, 2);  -- expect: CQL0337
-- case: CQL0398
select 1 y union select 2 y order by y + 1;  -- expect: CQL0398
-- case: CQL0437
with t(y) as (select 1) select 1;  -- expect: CQL0437
-- case: CQL0458
select 1 from stored;  -- expect: CQL0458
-- case: CQL0497
update backed set w1 = 'a' from u;  -- expect: CQL0497
-- case: CQL0179
[[shared_fragment]] proc z() begin select 1 y; select 1 y; end;  -- expect: CQL0179
-- case: CQL0208
[[shared_fragment]] proc z(out x int) begin select 1 y; end;  -- expect: CQL0208
-- case: CQL0427
with z(y) like (select 1) select 1;  -- expect: CQL0427
-- case: CQL0428
select 1 from (call table_part() using v as source, v as source);  -- expect: CQL0428
-- case: CQL0429
select 1 from (call plain_part() using v as source);  -- expect: CQL0429
-- case: CQL0431
select 1 from (call table_part() using v as source, v as other);  -- expect: CQL0431
-- case: CQL0432
select 1 from (call table_part() using u as source);  -- expect: CQL0432
-- case: CQL0433
select 1 from (call table_part() using vt as source);  -- expect: CQL0433
-- case: CQL0434
proc z() begin call plain_part(); end;  -- expect: CQL0434
-- case: CQL0440
[[shared_fragment]] proc z() begin end;  -- expect: CQL0440
-- case: CQL0443
[[shared_fragment]] proc z() begin if i then select 1 y; else let x := 1; end if; end;  -- expect: CQL0443
-- case: CQL0444
with own(id) as (select 1), z as (call table_part() using own as source) select 1;  -- expect: CQL0444
-- case: CQL0450
select table_part();  -- expect: CQL0450
-- case: CQL0467
[[shared_fragment]] proc y(x int) begin select x; end; [[shared_fragment]] proc z() begin select (select x from (call y(1))) x; end; select z();  -- expect: CQL0467
-- case: CQL0468
[[shared_fragment]] declare proc z() (y int); select 1 from (call z());  -- expect: CQL0468
-- case: CQL0496
select nothing;  -- expect: CQL0496
-- case: CQL0232
select plain_part();  -- expect: CQL0232
-- case: CQL0224
select gives(1, n);  -- expect: CQL0224
-- case: CQL0237
@enforce_strict foreign key on update; create table z(x int references t(id));  -- expect: CQL0237
-- case: CQL0238
@enforce_strict foreign key on delete; create table z(x int references t(id));  -- expect: CQL0238
-- case: CQL0263
@enforce_strict join; select 1 from t, u;  -- expect: CQL0263
-- case: CQL0289
@enforce_strict upsert statement; insert into u values(1, 2) on conflict do nothing;  -- expect: CQL0289
-- case: CQL0312
@enforce_strict window function; select rank() over () from t;  -- expect: CQL0312
-- case: CQL0339
@enforce_strict without rowid; create table z(x int primary key) without rowid;  -- expect: CQL0339
-- case: CQL0365
@enforce_push; @enforce_pop; @enforce_pop;  -- expect: CQL0365
-- case: CQL0368
@enforce_strict select if nothing; let z := (select a from t);  -- expect: CQL0368
-- case: CQL0370
@enforce_strict insert select; insert into u select u.* from u join t;  -- expect: CQL0370
-- case: CQL0371
@enforce_strict table function; select 1 from t left join rows_of(1);  -- expect: CQL0371
-- case: CQL0403
@enforce_strict is true; let z := i is true;  -- expect: CQL0403
-- case: CQL0452
@enforce_strict sign function; select sign(1);  -- expect: CQL0452
-- case: CQL0498
@enforce_strict update from; update t set a = 1 from u;  -- expect: CQL0498
