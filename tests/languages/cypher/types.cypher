// case: types flow through lists, functions and aliases
   MATCH p = (a) WITH collect(a) AS found, p UNWIND found AS b RETURN found, b, nodes(p)[0], size(found) / 2.0
//                                                                    ^^^^^ type: LIST<NODE>
//                                                                           ^ type: NODE
//                                                                              ^^^^^^^^^^^ type: NODE
//                                                                                           ^^^^^^^^^^^^^^^^^ type: NUMBER

// case: a group variable is one element inside its pattern and a list outside
   MATCH (s) ((a)-[r]->(b) WHERE r.cost > a.limit)+ RETURN r
//                               ^ type: RELATIONSHIP
//                                                         ^ type: LIST<RELATIONSHIP>

// case: a group variable has no properties, and is always new
MATCH (s)-[r]->+(t) RETURN r.cost; // expect: type-mismatch
MATCH (a) MATCH (s) ((a)-->(b))+ RETURN b // expect: duplicate-declaration

// case: a property holds no node
MATCH (a) RETURN a.born.year, size(a.tags), a.tags[0] + 1;
MATCH (a) RETURN labels(a.friend); // expect: type-mismatch
MATCH (a) RETURN type(coalesce(a.kind, [])) // expect: type-mismatch

// case: one fitting type among several is enough
CALL () { RETURN 1 AS x UNION RETURN "a" AS x } RETURN toUpper(x), abs(x);
UNWIND [1, "a"] AS x RETURN toUpper(x);
UNWIND [1, "a"] AS x RETURN keys(x) // expect: type-mismatch

// case: what is unknown fits everything
WITH $p AS x, null AS y MATCH (x)-[y]->() RETURN x.a[0] + y.b

// case: a wrong argument gives one message
RETURN toUpper(abs("a")) + 1 // expect: type-mismatch
// holds: 1 = count : { type_mismatch(_, _, _) }

// case: operators
RETURN "a" + 1, [1] + 2, date() + duration("P1D"), duration("P1D") * 2, sqrt(4);
RETURN true + 1; // expect: type-mismatch
RETURN "a" - 1; // expect: type-mismatch
RETURN 1 IN 1; // expect: type-mismatch
RETURN [1]["a"] // expect: type-mismatch

// case: rows of LOAD CSV
LOAD CSV WITH HEADERS FROM "file:///a.csv" AS row RETURN row.name;
LOAD CSV FROM "file:///a.csv" AS row RETURN row.name // expect: type-mismatch

// case: literals
RETURN 0o17, 0xFF, 1_000, .5e3, -0x8000000000000000;
RETURN 1e999; // expect: FloatingPointOverflow
RETURN 12ab; // expect: InvalidNumberLiteral
RETURN "\u12"; // expect: InvalidUnicodeLiteral
RETURN 3 – 1 // expect: InvalidUnicodeCharacter
