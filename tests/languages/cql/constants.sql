-- The values of constant expressions. `const(1 / x)` can be evaluated only if `x` is true, so it asserts `x`.

-- case: a false claim is noticed
let a := const(1 / (7 / 2 = 4));  -- expect: CQL0353

-- case: arithmetic
let a := const(1 / (7 / 2 = 3 and -7 / 2 = -3 and 7 % 4 = 3 and 7 / 2.0 = 3.5));
let b := const(1 / ((6 & 3) = 2 and (6 | 3) = 7 and (12 >> 2) = 3 and ~5 = -6));
let c := const(1 / (1 < 2 and 2 <= 2 and not 2 < 1));

-- case: casts
let a := const(1 / (cast(2.9 as int) = 2 and cast(5 as bool) = true));
let b := const(1 / (cast(null as int) is null));

-- case: logic with null
let a := const(1 / ((null and false) is false and (null or true) is true));
let b := const(1 / ((null and true) is null and (null + 1) is null and -null is null));
let c := const(1 / (1 is 1 and 1 is not 2 and null is not 0 and (false or 2) = 1));

-- case: AND and OR do not evaluate what they do not need
let a := const(1 / (true or 1 / 0));
let b := const(false and 1 / 0);
let c := const(true and 1 / 0);  -- expect: CQL0353

-- case: CASE
let a := const(1 / (case when 0 then 1 when 1 then 2 end = 2));
let b := const(1 / (case 3 when 1 then 10 else 20 end = 20));
let c := const(1 / (case when 0 then 1 end is null));

-- case: a constant NULL has the type of NULL
let a := const(null);
-- summary: {"variable": "a: null"}

-- case: a name for NULL counts as the literal, and cannot be set
var n int;
let nil := null;
let a := n = nil;  -- expect: CQL0373
nil := n;  -- expect: CQL0056

-- case: a constant may be a string, and then serves as a format
const group g (greeting = "%d", again = greeting);
let a := printf(again, 1, 2);  -- expect: CQL0422
let b := greeting;
-- summary: {"variable": "b: text notnull"}

-- case: the name of a procedure is a string literal
proc `%d`() begin let a := printf(@proc); end;  -- expect: CQL0423

-- case: constants share one name space, and a group must be restated exactly
const group g (a = 1);
const group h (a = 1);  -- expect: CQL0354
const group g (a = 2);  -- expect: CQL0356
