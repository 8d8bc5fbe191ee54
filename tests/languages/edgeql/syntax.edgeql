# case: a migration is parsed, and nothing in it is taken for an error
CREATE MIGRATION m1first ONTO initial {
  CREATE FUTURE simple_scoping;
  CREATE SCALAR TYPE default::Mood EXTENDING enum<Glad, Sad>;
  CREATE GLOBAL default::me -> std::uuid;
  CREATE TYPE default::Note EXTENDING default::Stamped {
      CREATE REQUIRED PROPERTY text: std::str {
          SET default := 'none';
          CREATE CONSTRAINT std::max_len_value(20);
          CREATE REWRITE INSERT, UPDATE USING (std::str_trim(__subject__.text));
      };
      CREATE MULTI LINK readers: default::User { ON TARGET DELETE ALLOW; CREATE PROPERTY since: std::datetime; };
      CREATE INDEX ON (.text);
      CREATE ACCESS POLICY own ALLOW ALL USING ((GLOBAL default::me IN .readers.id));
      CREATE TRIGGER log AFTER INSERT FOR EACH DO (INSERT default::Log { text := __new__.text });
  };
  ALTER TYPE default::Note {
      ALTER PROPERTY text { SET TYPE std::int64 USING (<std::int64>.text); RESET default; };
      ALTER LINK readers SET SINGLE USING (SELECT .readers LIMIT 1);
      DROP INDEX ON (.text);
  };
  CREATE FUNCTION default::twice(n: std::int64) -> std::int64 USING (n * 2);
  UPDATE default::Note SET { text := default::twice(.text) };
};

# case: two migrations to a schema do not clash
start migration to { module default { type A { n: int64; m := .n + 1 } type B extending A } };
populate migration;
commit migration;
start migration to { module default { type A } };
abort migration;

# case: precedence
select -2 ^ 2 ?? 1 * 3;
# holds: Binary.operator(e, "*"), Binary.left(e, l), Binary.operator(l, "??"), Binary.left(l, u), Unary(u)

# case: comparisons do not chain
select 1 < 2 < 3;  # expect: syntax-error

# case: literals
select (1_000, 1e3, 1e3n, 1.5n, 'a\x41\u00e9', r'\q', $x$it's$x$, b'\xff', ((1, 2), 3).0.1);
select 007;  # expect: invalid-literal
select 1e999;  # expect: invalid-literal
select b'é';  # expect: invalid-literal

# case: a keyword is a name only in backticks, after a module, or if it is not reserved
with `select` := 1, type := 2, order := 3 select `select` + type + order;
with select := 1 select 1;  # expect: syntax-error

# case: a missing comma is reported where it belongs
select {
    a := 1  # expect: missing-comma
    b := 2
};

# case: an argument is named once
select assert(true, message := 'a', message := 'b');  # expect: misplaced-argument

# case: the code of a function or an operator
create function f() -> int64 using python $$1$$;  # expect: invalid-declaration
create function f() -> int64 using edgeql function 'g';  # expect: invalid-declaration
create function f() -> int64 { set volatility := 'Stable' };  # expect: invalid-declaration
create abstract infix operator `+`(a: str, b: str) -> str using sql operator '||';  # expect: invalid-declaration

# case: a version is numbers with dots
create extension pgvector version 'new';  # expect: invalid-declaration

# case: a tuple's elements are all named, or none
select <tuple<a: str, str>>{};  # expect: invalid-declaration
