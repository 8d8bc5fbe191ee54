// case: the number of arguments
RETURN coalesce(); // expect: argument-count
RETURN abs(1, 2); // expect: argument-count
RETURN substring("a"); // expect: argument-count
RETURN coalesce(1, 2, 3, 4), substring("abc", 1), count(*)

// case: forms that are not allowed
RETURN sum(*); // expect: invalid-expression
RETURN all(x IN [1]); // expect: invalid-expression
MATCH (n) WHERE exists(n.name) RETURN n; // expect: invalid-expression
MATCH (n) DELETE n:Old; // expect: InvalidDelete
MATCH (n) SET labels(n) = []; // expect: invalid-expression
MATCH (n) REMOVE n; // expect: invalid-expression
RETURN 017 // expect: invalid-literal

// case: names that need no declaration
RETURN Infinity, NaN

// case: a variable in LIMIT is one fault, declared or not
MATCH (n) RETURN n LIMIT size // expect: non-constant-value

// case: the items of one LET have different names
LET a = 1, a = 2 RETURN a // expect: duplicate-declaration

// case: the types of lists
   MATCH (n) RETURN [x IN [1, 2] | "a"], [x IN [1, 2] WHERE x > 1], [1, 2][1..], n.tags + [1], [[1], ["a"]]
//                  ^^^^^^^^^^^^^^^^^^^ type: LIST<STRING>
//                                       ^^^^^^^^^^^^^^^^^^^^^^^^^ type: LIST<INTEGER>
//                                                                  ^^^^^^^^^^^ type: LIST<INTEGER>
//                                                                               ^^^^^^^^^^^^ type: LIST<ANY>
//                                                                                             ^^^^^^^^^^^^ type: LIST<LIST<ANY>>

// case: the types of other expressions
   MATCH (a), (b) RETURN {k: 1}, "a" + 1, 2 ^ 3, head(a.tags), shortestPath((a)-[*]-(b)), coll.flatten([]), COLLECT { RETURN 1 }
//                       ^^^^^^ type: MAP
//                               ^^^^^^^ type: STRING
//                                        ^^^^^ type: FLOAT
//                                               ^^^^^^^^^^^^ type: PROPERTY VALUE
//                                                             ^^^^^^^^^^^^^^^^^^^^^^^^^ type: PATH
//                                                                                        ^^^^^^^^^^^^^^^^ type: LIST<ANY>
//                                                                                                          ^^^^^^^^^^^^^^^^^^^^ type: LIST<ANY>

// case: CASE has the type of any of its results
   LET x = CASE WHEN $a THEN 1 ELSE "a" END RETURN x, coalesce(x, true), toUpper(nullIf(1, 2))
//                                                 ^ type: INTEGER | STRING
//                                                    ^^^^^^^^^^^^^^^^^ type: BOOLEAN | INTEGER | STRING

// case: a search gives a score
   MATCH (n) SEARCH n IN (VECTOR INDEX plots FOR $v LIMIT 5) SCORE AS s RETURN s
//                                                                             ^ type: FLOAT

// case: what each place asks for
RETURN NOT 1; // expect: type-mismatch
RETURN CASE WHEN "a" THEN 1 END; // expect: type-mismatch
RETURN "abc"[1..]; // expect: type-mismatch
RETURN {a: 1}[0]; // expect: type-mismatch
WITH 1 AS n DELETE n; // expect: type-mismatch
MATCH (n) SET n = 1; // expect: type-mismatch
WITH {a: 1} AS m SET m.a = 2; // expect: type-mismatch
MATCH (n) SET n += {a: 1}, n.b = n["a"]

// case: a negation is a truth value, and a count a number
   RETURN NOT $a, COUNT { () }
//        ^^^^^^ type: BOOLEAN
//                ^^^^^^^^^^^^ type: INTEGER

// case: `case` may name a variable, even inside a CASE
MATCH (case:Case) RETURN case, CASE case.state WHEN 1 THEN case END AS open
