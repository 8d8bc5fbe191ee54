// case: a query ends with RETURN or an update
MATCH (n) CALL (n) { RETURN n.a AS a }; // expect: unfinished-query
MATCH (n) ORDER BY n.a; // expect: unfinished-query
MATCH (n) CALL db.labels() YIELD label; // expect: unfinished-query
MATCH (n) CALL (n) { SET n.seen = true };
MATCH (n) CALL db.awaitIndexes();
CALL db.labels() YIELD label
// holds: unfinished_query(_, "CALL"), unfinished_query(_, "ORDER BY, SKIP or LIMIT")

// case: Memgraph lets a query end with any reading clause after an update
// dialect: memgraph
CREATE (n) LOAD CSV FROM "a.csv" NO HEADER AS row

// case: an update is remembered until the next WITH
// dialect: opencypher
CREATE (a) CALL db.labels() YIELD label MATCH (b) RETURN b; // expect: misplaced-clause
CREATE (a) WITH a MATCH (b) RETURN b

// case: clauses that have one place
FOREACH (i IN [1] | MATCH (n) SET n.i = i); // expect: misplaced-clause
MATCH (n) USE films RETURN n; // expect: misplaced-clause
MATCH (n) YIELD n RETURN n; // expect: misplaced-clause
MATCH (n) CALL db.labels() YIELD * RETURN n; // expect: misplaced-clause
USE films CALL db.labels() YIELD *

// case: Memgraph loads one file
// dialect: memgraph
LOAD CSV FROM "a.csv" NO HEADER AS a
LOAD CSV FROM "b.csv" NO HEADER AS b RETURN a, b // expect: misplaced-clause

// case: one kind of UNION
RETURN 1 AS a UNION RETURN 2 AS a UNION ALL RETURN 3 AS a; // expect: misplaced-clause
RETURN 1 AS a UNION ALL RETURN 2 AS a UNION ALL RETURN 3 AS a

// case: parts that only update return no columns
CREATE (:A) UNION CREATE (:B) UNION RETURN 1 AS a; // expect: inconsistent-result
WHEN $flag THEN RETURN 1 AS a ELSE RETURN 2 AS b // expect: inconsistent-result

// case: a subquery expression only reads
MATCH (n) WHERE EXISTS { MATCH (m) SET m.a = 1 } RETURN n // expect: misplaced-clause

// case: IN TRANSACTIONS stands at the top, before any update
CALL () { CALL () { CREATE () } IN TRANSACTIONS }; // expect: misplaced-clause
CREATE (a) WITH a CALL (a) { SET a.b = 1 } IN TRANSACTIONS; // expect: misplaced-clause
CALL () { CREATE () } IN TRANSACTIONS REPORT STATUS AS s RETURN s // expect: invalid-subquery

// case: COLLECT returns one column
RETURN COLLECT { MATCH (a)-->(b) RETURN a, b } AS pairs; // expect: invalid-subquery
RETURN COLLECT { MATCH (a)-->(b) RETURN b } AS ends

// case: what Memgraph keeps out of subqueries
// dialect: memgraph
MATCH (n) CALL (n, n) { RETURN 1 AS one } RETURN one; // expect: invalid-subquery
CALL { RETURN 1 AS one QUERY MEMORY LIMIT 1MB } RETURN one; // expect: invalid-subquery
MATCH (n) WHERE EXISTS { USING PERIODIC COMMIT 5 MATCH (n)-->() } RETURN n // expect: invalid-subquery

// case: a column that becomes a variable needs a name
CALL () { RETURN 1 + 1 } RETURN 1; // expect: missing-alias
RETURN 1 + 1 NEXT RETURN 2 // expect: missing-alias

// case: Memgraph does not let an item repeat a column of the star
// dialect: memgraph
MATCH (n) RETURN *, 1 AS n // expect: duplicate-column

// case: the star takes in a subquery's columns
CALL () { RETURN 1 AS one } RETURN *
// summary: {"columns": ["one"]}

// case: a subquery may hand on columns that are not known
CALL () { SHOW INDEXES YIELD * RETURN * } RETURN name

// case: each part of a query is a scope
MATCH (a) WITH a CALL (a) { RETURN 1 AS x UNION RETURN 2 AS x } RETURN x NEXT RETURN abs(x)
// holds: 2 = count : { scope(_, "query part") }
// holds: scope(_, "subquery"), scope(_, "next")
// holds: declaration($Derived(_, "column", _), "x", "variable", _)
// holds: reference(_, "abs", "function", _)

// case: nested FOREACH clauses and branches see what is around them
MATCH (n) FOREACH (i IN [1] | FOREACH (j IN [i] | SET n.sum = i + j));
MATCH (n) CALL (n) { WHEN n.a THEN RETURN 1 AS x ELSE { RETURN 2 AS x } } RETURN toUpper(x) // expect: type-mismatch
// holds: scope(_, "branches")

// case: a pattern's variable has a symbol of its own
MATCH (n) WHERE n.a = 1 RETURN 1
// holds: symbol_of(v, d), v != d, symbol_table(d, "n", "NODE", 0, "user")

// case: the columns of a branch need names
WHEN $flag THEN RETURN 1 + 1 // expect: missing-alias

// case: a star imports too, and so takes no condition
MATCH (n) CALL { WITH * WHERE n.a > 1 RETURN 1 AS one } RETURN one // expect: invalid-subquery
