-- A smallest source for each of the reference's codes about procedures.
-- schema: includes/shared.sql

-- case: CQL0024
cursor copy like (x int); let z := cql_cursor_to_blob(copy);  -- expect: CQL0024
-- case: CQL0061
proc z() begin select 1 y; select 1L y; end;  -- expect: CQL0061
-- case: CQL0062
proc z() begin select 1 y; select n y; end;  -- expect: CQL0062
-- case: CQL0063
proc z() begin select * from u; out held; end;  -- expect: CQL0063
-- case: CQL0067
let z := unfetched;  -- expect: CQL0067
-- case: CQL0090
var z object<t set>;  -- expect: CQL0090
-- case: CQL0091
[[private]] proc y() begin select 1 x; end; var z object<y set>;  -- expect: CQL0091
-- case: CQL0163
call gives(from arguments);  -- expect: CQL0163
-- case: CQL0165
fetch unfetched from values(1);  -- expect: CQL0165
-- case: CQL0166
fetch held from values(1);  -- expect: CQL0166
-- case: CQL0167
fetch held(r) from values(1);  -- expect: CQL0167
-- case: CQL0168
cursor z for delete from t;  -- expect: CQL0168
-- case: CQL0169
@emit_enums z;  -- expect: CQL0169
-- case: CQL0175
proc z(x int, x int) begin end;  -- expect: CQL0175
-- case: CQL0178
cursor z like nothing_;  -- expect: CQL0178
-- case: CQL0180
proc z() begin select 1 y, 2 y; end;  -- expect: CQL0180
-- case: CQL0185
proc f() begin end;  -- expect: CQL0185
-- case: CQL0186
proc z() begin end; proc z() begin end;  -- expect: CQL0186
-- case: CQL0190
interface z (y int, y int);  -- expect: CQL0190
-- case: CQL0191
proc z() begin func y() int; end;  -- expect: CQL0191
-- case: CQL0192
func gives() int;  -- expect: CQL0192
-- case: CQL0193
func f(x long) int;  -- expect: CQL0193
-- case: CQL0194
proc z() begin declare proc y(); end;  -- expect: CQL0194
-- case: CQL0195
declare proc f();  -- expect: CQL0195
-- case: CQL0196
declare proc gives();  -- expect: CQL0196
-- case: CQL0198
var t int;  -- expect: CQL0198
-- case: CQL0199
cursor z for call nothing_();  -- expect: CQL0199
-- case: CQL0201
proc z(y int) begin call gives(from arguments like gives arguments); end;  -- expect: CQL0201
-- case: CQL0202
cursor z like y;  -- expect: CQL0202
-- case: CQL0203
cursor z fetch from call selects();  -- expect: CQL0203
-- case: CQL0205
close i;  -- expect: CQL0205
-- case: CQL0206
cursor z for select 1 x, 2 y; fetch z into i, i;  -- expect: CQL0206
-- case: CQL0209
var z long; call gives(1, z);  -- expect: CQL0209
-- case: CQL0214
call selects();  -- expect: CQL0214
-- case: CQL0215
fetch held;  -- expect: CQL0215
-- case: CQL0216
fetch unfetched into z;  -- expect: CQL0216
-- case: CQL0217
fetch unfetched into i, n;  -- expect: CQL0217
-- case: CQL0220
rollback to z;  -- expect: CQL0220
-- case: CQL0221
release z;  -- expect: CQL0221
-- case: CQL0222
out held;  -- expect: CQL0222
-- case: CQL0223
proc z() begin out unfetched; end;  -- expect: CQL0223
-- case: CQL0234
[[autodrop=scratch]] proc z() begin delete from t; end;  -- expect: CQL0234
-- case: CQL0235
let z := gives(1, n);  -- expect: CQL0235
-- case: CQL0236
[[autodrop=scratch]] proc z() begin out held; end;  -- expect: CQL0236
-- case: CQL0240
[[identity=x]] proc z() begin delete from t; end;  -- expect: CQL0240
-- case: CQL0181
[[autodrop=y]] proc z() begin select 1 x; end;  -- expect: CQL0181
-- case: CQL0182
[[autodrop=v]] proc z() begin select 1 x; end;  -- expect: CQL0182
-- case: CQL0183
[[autodrop=t]] proc z() begin select 1 x; end;  -- expect: CQL0183
-- case: CQL0261
var z object<u cursor>; set z from cursor held;  -- expect: CQL0261
-- case: CQL0262
cursor z like nothing_ arguments;  -- expect: CQL0262
-- case: CQL0270
cursor z for call outs();  -- expect: CQL0270
-- case: CQL0273
[[autotest=((dummy_test, (u, (id), (1, 2))))]] proc z() begin select 1 x; end;  -- expect: CQL0273
-- case: CQL0274
[[autotest=((dummy_test, (y, (id), (1))))]] proc z() begin select 1 x; end;  -- expect: CQL0274
-- case: CQL0275
[[autotest=((dummy_test, (u, (y), (1))))]] proc z() begin select 1 x; end;  -- expect: CQL0275
-- case: CQL0276
[[autotest=((dummy_test, (u, (id), (null))))]] proc z() begin select 1 x; end;  -- expect: CQL0276
-- case: CQL0277
[[autotest=dummy_test]] proc z() begin select 1 x; end;  -- expect: CQL0277
-- case: CQL0297
fetch held() from held;  -- expect: CQL0297
-- case: CQL0298
insert into u(id) from unfetched;  -- expect: CQL0298
-- case: CQL0299
insert into t from held;  -- expect: CQL0299
-- case: CQL0307
proc z() begin return; end;  -- expect: CQL0307
-- case: CQL0314
select func abs(x int) int;  -- expect: CQL0314
-- case: CQL0323
call z();  -- expect: CQL0323
-- case: CQL0325
[[ok_table_scan=1]] proc z() begin end;  -- expect: CQL0325
-- case: CQL0326
[[ok_table_scan=y]] proc z() begin end;  -- expect: CQL0326
-- case: CQL0327
[[no_table_scan=1]] create table z(x int);  -- expect: CQL0327
-- case: CQL0328
[[no_table_scan]] select 1;  -- expect: CQL0328
-- case: CQL0329
[[ok_table_scan=t]] select 1;  -- expect: CQL0329
-- case: CQL0340
proc z() begin call gives(from arguments); end;  -- expect: CQL0340
-- case: CQL0343
var y object<list>; cursor z for y;  -- expect: CQL0343
-- case: CQL0346
cursor z for obj;  -- expect: CQL0346
-- case: CQL0347
select func z() object;  -- expect: CQL0347
-- case: CQL0350
proc z() begin if i commit return; end;  -- expect: CQL0350
-- case: CQL0351
proc savepoint begin end;  -- expect: CQL0351
-- case: CQL0352
proc z() begin proc savepoint begin return; end; end;  -- expect: CQL0352
-- case: CQL0356
enum color int (red);  -- expect: CQL0356
-- case: CQL0359
type z int; type z long;  -- expect: CQL0359
-- case: CQL0367
type z int!; var y z!;  -- expect: CQL0367
-- case: CQL0380
switch i when n then i := 1; end;  -- expect: CQL0380
-- case: CQL0381
switch n when 1 then i := 1; end;  -- expect: CQL0381
-- case: CQL0382
switch i when 1L then i := 1; end;  -- expect: CQL0382
-- case: CQL0383
switch color.red all values when 1, 2 then i := 1; else i := 2; end;  -- expect: CQL0383
-- case: CQL0384
switch i when 1 then nothing end;  -- expect: CQL0384
-- case: CQL0386
switch i all values when 1 then i := 1; end;  -- expect: CQL0386
-- case: CQL0387
switch color.red all values when 1 then i := 1; end;  -- expect: CQL0387
-- case: CQL0388
switch color.red all values when 1, 2, 3 then i := 1; end;  -- expect: CQL0388
-- case: CQL0389
declare out call z(y);  -- expect: CQL0389
-- case: CQL0390
declare out call nothing_();  -- expect: CQL0390
-- case: CQL0391
var z object<selects cursor>; cursor y for z; close y;  -- expect: CQL0391
-- case: CQL0404
declare proc gives no check;  -- expect: CQL0404
-- case: CQL0405
let z := loose();  -- expect: CQL0405
-- case: CQL0424
declare proc y(inout x int, out w int); let z := y(n);  -- expect: CQL0424
-- case: CQL0425
declare proc y(out x int, out w int); let z := y(n);  -- expect: CQL0425
-- case: CQL0426
call gives(n, n);  -- expect: CQL0426
-- case: CQL0445
proc z() begin [[try_is_proc_body=1]] try catch end; end;  -- expect: CQL0445
-- case: CQL0446
proc z() begin [[try_is_proc_body]] try catch end; [[try_is_proc_body]] try catch end; end;  -- expect: CQL0446
-- case: CQL0451
let z := gives(distinct 1);  -- expect: CQL0451
-- case: CQL0453
var z blob<y>; held:from_blob(z);  -- expect: CQL0453
-- case: CQL0456
var z blob<v>; held:from_blob(z);  -- expect: CQL0456
-- case: CQL0457
var z blob<u>; held:from_blob(z);  -- expect: CQL0457
-- case: CQL0462
proc z() begin group y begin var x int; end; end;  -- expect: CQL0462
-- case: CQL0463
group z begin var x int; end; group z begin var x long; end;  -- expect: CQL0463
-- case: CQL0464
@emit_group z;  -- expect: CQL0464
-- case: CQL0474
proc z(x int, y int) begin call gives(*, y); end;  -- expect: CQL0474
-- case: CQL0475
select func z(out x int) int;  -- expect: CQL0475
-- case: CQL0477
interface f (x int);  -- expect: CQL0477
-- case: CQL0478
interface gives (x int);  -- expect: CQL0478
-- case: CQL0479
interface named (name text);  -- expect: CQL0479
-- case: CQL0480
proc z() begin interface y (x int); end;  -- expect: CQL0480
-- case: CQL0481
proc named() begin end;  -- expect: CQL0481
-- case: CQL0482
[[implements=y]] proc z() begin select 1 x; end;  -- expect: CQL0482
-- case: CQL0484
[[implements=named]] proc z() begin select 1 x; end;  -- expect: CQL0484
-- case: CQL0486
interface y (x int<k>!); [[implements=y]] proc z() begin select 1 x; end;  -- expect: CQL0486
-- case: CQL0486
func f no check int;  -- expect: CQL0486
-- case: CQL0488
select cql_blob_get(b, t.a) from t;  -- expect: CQL0488
-- case: CQL0489
select cql_blob_get(b, backed.z) from t;  -- expect: CQL0489
-- case: CQL0490
select cql_blob_create(backed, 1, 2);  -- expect: CQL0490
-- case: CQL0257
select cql_blob_update(b, 1, backed.k1, 1, 2) from t;  -- expect: CQL0257
-- case: CQL0491
select cql_blob_create(1);  -- expect: CQL0491
-- case: CQL0494
cursor z like t(a, -s);  -- expect: CQL0494
-- case: CQL0495
cursor z like v(-id);  -- expect: CQL0495
-- case: CQL0499
[[alias_of=y]] select 1;  -- expect: CQL0499
-- case: CQL0500
[[alias_of]] func z() int;  -- expect: CQL0500
-- case: CQL0069
proc z() begin out union call selects() join call selects() using (y); end;  -- expect: CQL0069
-- case: CQL0013
declare proc y() (id int); proc z() begin out union call y() join call selects() using (id); end;  -- expect: CQL0013
