-- Calls of procedures, and what procedures give back.
-- schema: includes/shared.sql

-- case: a procedure with a result gives a set
let all_rows := selects();
cursor C for all_rows;
-- summary: {"columns": ["id: integer notnull"]}

-- case: a procedure without parameters is no function
let x := nothing_();  -- expect: CQL0235
call nothing_(*);  -- expect: CQL0262

-- case: a fault of a declaration in the schema is shown at the call
let x := cql_throw();  -- expect: CQL0211

-- case: INOUT goes both ways, and OUT keeps its kind
declare proc bump(inout x int!);
declare proc measure(out x int<meters>);
var feet int<feet>;
call bump(n);  -- expect: CQL0013
call measure(feet);  -- expect: CQL0070

-- case: what is given for an OUT parameter is shown in the message
call gives(1, 2);  -- expect: CQL0207
-- holds: invalid_argument(_, _, "the argument for OUT parameter `y` must be a variable")

-- case: DECLARE OUT CALL declares only what its scope lacks
proc p() begin
  var own int;
  declare out call gives(1, own);
     declare out call gives(own, fresh);
--                               ^^^^^ def: fresh
     let x := fresh + own;
--            ^^^^^ ref: fresh
--                    ^^^ type: integer
end;

-- case: DECLARE OUT CALL of an unknown procedure hides no global
proc p() begin
  declare out call absent(i);  -- expect: CQL0389
     let x := i;
--            ^ type: integer notnull
end;

-- case: a declaration must agree with the definition on the result and on the database
declare proc a1() (id int!);
proc a1() begin select id from t; end;
declare proc a2() out (id int!, r real);
proc a2() begin fetch held from values(1, 2); out held; end;
declare proc a3() out (id int!);
proc a3() begin out held; end;  -- expect: CQL0189

-- case: a procedure uses the database if what it calls does
declare proc by_call();
proc by_call() begin call cql_throw(1); end;  -- expect: CQL0189
declare proc by_function() using transaction;
proc by_function() begin let x := changes(); end;

-- case: RETURNING gives a result
proc p() begin update t set a = 1 returning id, s; end;
-- summary: {"columns": ["id: integer notnull", "s: text"]}

-- case: the parameters in a result are columns, and no longer parameters
proc p(out x int) begin cursor C like p arguments; out C; end;
proc q(like p) begin select x_ y; end;
-- summary: {"columns": ["y: integer"]}

-- case: child results
proc p() begin out union call selects() join call selects() using (id) as kids; end;
-- summary: {"columns": ["id: integer notnull", "kids: object<selects SET> notnull"]}

-- case: child results need procedures with rows, and a procedure to stand in
proc p() begin out union call selects() join call absent() using (id); end;  -- expect: CQL0069
proc q() begin out union call selects() join call nothing_() using (id); end;  -- expect: CQL0178
out union call selects() join call selects() using (id);  -- expect: CQL0222

-- case: a savepoint is known once it is made
savepoint here;
release here;
release there;  -- expect: CQL0221

-- case: outside a procedure, RETURN is allowed only two statements deep
if i then return; end if;  -- expect: CQL0307
if i then if n then return; end if; end if;

-- case: the TRY that is the body must set the OUT parameters, and its handler need not
proc p(out x text!) begin [[try_is_proc_body]] try x := "a"; catch end; end;
proc q(out x text!) begin try x := "a"; catch end; end;  -- expect: CQL0439

-- case: a kind that differs from the interface's must name a shape that satisfies it
interface with_id (id int!);
interface parent (kids object<with_id set>!);  -- expect: CQL0090
interface holder (kids object<with_id>);
interface tagged (id int!, tag text);
[[implements=holder]] proc good() begin cursor C like (kids object<selects>); out C; end;
[[implements=holder]] proc better() begin cursor C like (kids object<tagged>); out C; end;
[[implements=holder]] proc unfit() begin cursor C like (kids object<named>); out C; end;  -- expect: CQL0486
[[implements=holder]] proc unknown() begin cursor C like (kids object<other>); out C; end;  -- expect: CQL0482

-- case: test data
[[autotest=((dummy_test, (t, (id, a), (1, null))))]] proc p() begin select id from t; end;
[[autotest=((dummy_test, (t, (id), (null))))]] proc q() begin select id from t; end;  -- expect: CQL0276
[[autotest=((dummy_table))]] proc r() begin select id from t; end;  -- expect: CQL0277
