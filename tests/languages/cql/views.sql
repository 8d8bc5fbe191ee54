-- The core vocabulary: scopes, declarations and what each name refers to.

-- case: scopes and declarations
create table t(a int);
enum e int (red);
proc p(like t) begin with c(b) as (select 1) select x.a total from t x join c; end;
-- holds: scope(top, "global"), scope(s, "table"), scope_parent(s, top), declaration(_, "a", "column", s)
-- holds: scope(s, "enum"), declaration(_, "red", "enum member", s)
-- holds: scope(p, "procedure"), declaration(_, "a_", "variable", p)
-- holds: declaration(_, "c", "common table", s), scope(s, "query"), scope_parent(s, p), Procedure(p)
-- holds: declaration(_, "total", "column alias", s), declaration(_, "x", "table alias", s), reference(_, "t", "table", s)

-- case: variables, fields, members and types
   enum e int (red);
--      ^ def: enum
--             ^^^ def: red
   var v e;
--     ^ def: v
--       ^ ref: enum
   cursor C like (f int);
--        ^ def: cursor
--                ^ def: f
   let x := v + C.f + e.red;
--          ^ ref: v
--              ^ ref: cursor
--                ^ ref: f
--                    ^ ref: enum
--                      ^^^ ref: red

-- case: functions, procedures and shapes
   create table t(a int);
--              ^ def: t
   func f(x int) int;
--      ^ def: f
   declare proc p(x int);
--              ^ def: p
   @op int : call twice as f;
--                         ^ ref: f
   @op int : call show as p;
--                        ^ ref: p
   proc q(like p arguments, like t) begin call p(f(x)); end;
--             ^ ref: p
--                               ^ ref: t
--                                             ^ ref: p
--                                               ^ ref: f

-- case: tables, columns, indexes and regions
   @declare_schema_region r;
--                        ^ def: r
   @declare_schema_region s using r;
--                                ^ ref: r
   create table t(a int);
--              ^ def: t
--                ^ def: a
   create index by_a on t(a);
--              ^^^^ def: index
   create trigger watch after update of a on t begin select 1; end;
--                                      ^ ref: a
   select t.a from t;
--        ^ ref: t
   update t set a = t.a;
--              ^ ref: a
--                  ^ ref: t
   drop index by_a;
--            ^^^^ ref: index
