-- A smallest source for each of the reference's codes about expressions.
-- schema: includes/shared.sql

-- case: CQL0001
let z := 1.5 % 2;  -- expect: CQL0001
-- case: CQL0009
select 1 between 'a' and 'b';  -- expect: CQL0009
-- case: CQL0009
select 1 in (select s from t);  -- expect: CQL0009
-- case: CQL0009
select max(1, 'a');  -- expect: CQL0009
-- case: CQL0009
let z := type_check(n as int!);  -- expect: CQL0009
-- case: CQL0015
select a from t where s;  -- expect: CQL0015
-- case: CQL0042
let z := 1 like 'a';  -- expect: CQL0042
-- case: CQL0043
let z := 'a' like 1;  -- expect: CQL0043
-- case: CQL0044
let z := 'a' glob 'b';  -- expect: CQL0044
-- case: CQL0044
let z := str -> 'b';  -- expect: CQL0044
-- case: CQL0051
select sum(*) from t;  -- expect: CQL0051
-- case: CQL0064
select obj;  -- expect: CQL0064
-- case: CQL0070
var m real<m>; let z := type_check(m as real);  -- expect: CQL0070
-- case: CQL0071
let z := bytes between 1 and 2;  -- expect: CQL0071
-- case: CQL0072
let z := obj between 1 and 2;  -- expect: CQL0072
-- case: CQL0073
let z := cast(1 as text);  -- expect: CQL0073
-- case: CQL0074
let z := coalesce(n);  -- expect: CQL0074
-- case: CQL0075
let z := ifnull(n, n, 1);  -- expect: CQL0075
-- case: CQL0076
let z := coalesce(null, 1);  -- expect: CQL0076
-- case: CQL0076
select length(null);  -- expect: CQL0076
-- case: CQL0077
let z := coalesce(i, 1);  -- expect: CQL0077
-- case: CQL0079
select json_object('a');  -- expect: CQL0079
-- case: CQL0080
let z := exists(select 1);  -- expect: CQL0080
-- case: CQL0080
create table z(x text check(x > date('now')));  -- expect: CQL0080
-- case: CQL0081
select count(*);  -- expect: CQL0081
-- case: CQL0084
select abs('a');  -- expect: CQL0084
-- case: CQL0088
select f(1);  -- expect: CQL0088
-- case: CQL0089
let z := udf(1);  -- expect: CQL0089
-- case: CQL0092
select raise(ignore);  -- expect: CQL0092
-- case: CQL0093
create trigger z before delete on t begin select raise(fail, 1); end;  -- expect: CQL0093
-- case: CQL0094
var z object<list>; let y := z[1];  -- expect: CQL0094
-- case: CQL0150
if str then i := 1; end if;  -- expect: CQL0150
-- case: CQL0170
let z := cast(color.red as int<color>);  -- expect: CQL0170
-- case: CQL0174
held := 1;  -- expect: CQL0174
-- case: CQL0177
const group z (y = i);  -- expect: CQL0177
-- case: CQL0241
let z := str collate nocase;  -- expect: CQL0241
-- case: CQL0243
select b || 'a' from t;  -- expect: CQL0243
-- case: CQL0252
let z := @proc;  -- expect: CQL0252
-- case: CQL0294
select 1 from t where rank() over ();  -- expect: CQL0294
-- case: CQL0300
select ntile(0) over () from t;  -- expect: CQL0300
-- case: CQL0301
select lag(a, -1) over () from t;  -- expect: CQL0301
-- case: CQL0302
select lag(a, 1, 'a') over () from t;  -- expect: CQL0302
-- case: CQL0303
select nth_value(a, 1.5) over () from t;  -- expect: CQL0303
-- case: CQL0304
select count(distinct *) from t;  -- expect: CQL0304
-- case: CQL0305
select abs(distinct a) from t;  -- expect: CQL0305
-- case: CQL0306
select abs(a) filter (where 1) from t;  -- expect: CQL0306
-- case: CQL0313
let z := x'00';  -- expect: CQL0313
-- case: CQL0344
let z := ifnull_throw(i);  -- expect: CQL0344
-- case: CQL0354
enum z int (y, y);  -- expect: CQL0354
-- case: CQL0355
enum z int (y = i);  -- expect: CQL0355
-- case: CQL0357
let z := color.blue;  -- expect: CQL0357
-- case: CQL0369
select (select 1 if nothing then 2);  -- expect: CQL0369
-- case: CQL0372
let z := (select a from t if nothing or null then null);  -- expect: CQL0372
-- case: CQL0373
let z := n = null;  -- expect: CQL0373
-- case: CQL0374
let z := (select null);  -- expect: CQL0374
-- case: CQL0393
create index z on t(udf(a));  -- expect: CQL0393
-- case: CQL0394
create table z(x int check(x > (select 1)));  -- expect: CQL0394
-- case: CQL0395
select rows_of(1);  -- expect: CQL0395
-- case: CQL0409
let z := i isnull;  -- expect: CQL0409
-- case: CQL0412
let z := printf('%+ d', 1);  -- expect: CQL0412
-- case: CQL0413
let z := printf('%-d', 1);  -- expect: CQL0413
-- case: CQL0415
let z := printf('%!lld', 1);  -- expect: CQL0415
-- case: CQL0417
let z := printf('%y', 1);  -- expect: CQL0417
-- case: CQL0418
let z := printf('%#d', 1);  -- expect: CQL0418
-- case: CQL0419
let z := printf('%lls', 'a');  -- expect: CQL0419
-- case: CQL0420
let z := printf('%5', 1);  -- expect: CQL0420
-- case: CQL0421
let z := printf(str);  -- expect: CQL0421
-- case: CQL0422
let z := printf('a', 1);  -- expect: CQL0422
-- case: CQL0465
1 := 2;  -- expect: CQL0465
-- case: CQL0470
let z := i[1];  -- expect: CQL0470
-- case: CQL0471
i = 1;  -- expect: CQL0471
-- case: CQL0492
let z := (i := 1);  -- expect: CQL0492
-- case: CQL0492
let z := 1 + *;  -- expect: CQL0492
-- case: CQL0501
let z := case when null then 1 end;  -- expect: CQL0501
-- case: CQL0503
select 1 -> 'a';  -- expect: CQL0503
-- case: CQL0504
select s ->> ~int~ 1.5 from t;  -- expect: CQL0504
-- case: CQL0506
let z := i:(1);  -- expect: CQL0506
