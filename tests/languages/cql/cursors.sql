-- Cursors, shapes and argument bundles.
-- schema: includes/shared.sql

-- case: names that are no cursor or variable
fetch absent;  -- expect: CQL0069
set nowhere from cursor unfetched;  -- expect: CQL0173
nowhere := 1;  -- expect: CQL0173

-- case: a cursor needs storage before it is passed or updated
let x := cql_cursor_hash(unfetched);  -- expect: CQL0067
update cursor unfetched using 1 id;  -- expect: CQL0067

-- case: only a cursor is a cursor
let x := cql_cursor_hash(1 + 1);  -- expect: CQL0205
-- holds: cursor_misuse(_, _, "`1 + 1` is not a cursor")

-- case: a field that FROM spreads is named in the message
declare proc two(a int, C cursor);
call two(from held);  -- expect: CQL0205
-- holds: cursor_misuse(_, _, "`r` is not a cursor")

-- case: a cursor with storage needs a name for each column, and each name once
cursor twice for select id, id from t;
fetch twice;  -- expect: CQL0180
cursor nameless like select 1;  -- expect: CQL0055

-- case: shapes that must be the same
fetch held from call outs();  -- expect: CQL0057
cursor other like (id int!, r text);
let x := cql_cursor_diff_col(held, other);  -- expect: CQL0061

-- case: LIKE names what it cannot find
cursor C like t(zz);  -- expect: CQL0069
cursor D like absent arguments;  -- expect: CQL0069

-- case: LIKE an interface
cursor C like named;
-- summary: {"columns": ["name: text notnull"]}

-- case: LIKE a bundle, and FROM ARGUMENTS
proc p(row_ like u) begin
  cursor C like row_;
  fetch C from row_;
  out C;
end;
proc q(id int!, r real) begin fetch held from arguments; out held; end;
-- summary: {"columns": ["id: integer notnull", "r: real"]}

-- case: a parameter list sees a global cursor
proc p(like held) begin select id_ x, r_ y; end;
-- summary: {"columns": ["x: integer notnull", "y: real"]}

-- case: column lists by shape and by name
insert into u(like u) from held;
insert into u(id) from held(id);
insert into u(id) from held(r);  -- expect: CQL0242

-- case: a blob made from a cursor has the kind of the table behind it
cursor C like stored;
cursor D like C;
let b1 := cql_cursor_to_blob(D);
-- summary: {"variable": "b1: blob<stored> notnull"}
