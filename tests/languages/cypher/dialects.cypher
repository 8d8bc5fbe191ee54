// case: a bar may join labels or begin a result
MATCH (n) RETURN [x IN [n] WHERE x:A | x], [x IN [n] WHERE x:A|B | x.name], [x IN [n] | x:A|B], [(n), n:A|B]

// case: keywords are not reserved
MATCH (all), (match), (end), (count) WITH all, match, end RETURN DISTINCT match, all, end.order

// case: what looks like an arrow may be arithmetic
WITH 1 AS a, 2 AS b RETURN a<-1, (a)-(b), a--b

// case: Neo4j's expressions
MATCH (n:$($label)&!Old) WHERE n.x IS :: INTEGER NOT NULL | LIST<STRING> AND n.s IS NFC NORMALIZED
RETURN trim(BOTH "x" FROM n.s), n {.*, k: COUNT { (n)-->() }}, CASE n.x WHEN IS NULL, > 5 THEN 1 ELSE 2 END

// case: Neo4j's clauses
USE films MATCH p = SHORTEST 2 GROUPS (a)-[:R]-{1,3}(b) LET n = length(p) FILTER n > 1 ORDER BY n LIMIT 3
CALL (a) { SET a.seen = true } IN 2 CONCURRENT TRANSACTIONS OF 10 ROWS ON ERROR CONTINUE REPORT STATUS AS s
RETURN s.committed;
WHEN $flag THEN RETURN 1 AS x ELSE { RETURN 2 AS x }

// case: Neo4j's commands
CREATE INDEX names IF NOT EXISTS FOR (p:Person) ON (p.name, p.born);
CREATE FULLTEXT INDEX texts FOR (n:A|B) ON EACH [n.text];
CREATE CONSTRAINT FOR ()-[r:R]-() REQUIRE r.id IS :: INTEGER;
DROP INDEX names IF EXISTS;
GRANT MATCH {*} ON GRAPH * TO reader;
CREATE INDEX FOR (p:Person) ON (q.name); // expect: undefined-variable
CREATE CONSTRAINT ON (p:Person) ASSERT p.id IS UNIQUE // expect: unsupported-syntax

// case: cypher-shell's commands end with their line
:use films
:param name => "Ada"
:param {
  limit: 3
}
:param [{a, b}] => { RETURN 1 AS a, 2 AS b }
:param list
:source ../set~up?.cypher
:begin
MATCH (n {name: $name}) RETURN m; // expect: undefined-variable
:commit
:auto UNWIND [1] AS i
CALL (i) { CREATE () } IN TRANSACTIONS

// case: Cypher 5 is stricter when asked for
CREATE (a) MATCH (b) RETURN b;
CYPHER 5 CREATE (a) MATCH (b) RETURN b; // expect: misplaced-clause
CYPHER 5 LET a = 1 RETURN a // expect: unsupported-syntax

// case: Memgraph's syntax is not Neo4j's
MATCH (a)-[*bfs]->(b) RETURN b // expect: unsupported-syntax

// case: Memgraph's own
// dialect: memgraph
USING HOPS LIMIT 9 MATCH (a)-[r *wShortest 5 (e, n | e.cost) total (e, n | n.open)]->(b) RETURN total QUERY MEMORY LIMIT 5MB;
LOAD CSV FROM "a.csv" WITH HEADER AS row CREATE (:row.kind {state: State::Open});
CREATE INDEX ON :Person(name);
STORAGE MODE IN_MEMORY_ANALYTICAL;
CALL mg.procedures() YIELD * RETURN name;
RETURN NOT 1, 1 != 2

// case: what Memgraph rejects
// dialect: memgraph
OPTIONAL MATCH (a) MATCH (b) RETURN a, b; // expect: misplaced-clause
MATCH (a) RETURN CASE WHEN count(a) > 1 THEN 1 END; // expect: misplaced-aggregate
MATCH (a)-[r *bfs (e, n | b.open)]->(b) RETURN r; // expect: undefined-variable
MATCH (a)-->+(b) RETURN b // expect: unsupported-syntax

// case: openCypher
// dialect: opencypher
MATCH (a)-[r]->(), ()-[r]->(a) RETURN r; // expect: repeated-relationship
MATCH (a) RETURN a, count(*) ORDER BY max(a.x); // expect: misplaced-aggregate
CALL { RETURN 1 AS x } RETURN x // expect: unsupported-syntax

// case: what came with Cypher 25
CYPHER 5 FOR x IN [1] RETURN x; // expect: unsupported-syntax
CYPHER 5 MATCH (n) RETURN count(*) GROUP BY n.a; // expect: unsupported-syntax
CYPHER 5 MATCH (n) SEARCH n IN (VECTOR INDEX plots FOR $v LIMIT 5) RETURN n; // expect: unsupported-syntax
CYPHER 5 MATCH REPEATABLE ELEMENTS (a)-->(b) RETURN b; // expect: unsupported-syntax
CYPHER 5 RETURN s"a {1}"; // expect: unsupported-syntax
CYPHER 5 RETURN allReduce(n = 0, x IN [1] | n + x, n < 3) // expect: unsupported-syntax

// case: what Neo4j has removed
RETURN extract(x IN [1] | x); // expect: unsupported-syntax
USING PERIODIC COMMIT LOAD CSV FROM "file:///a.csv" AS row CREATE () // expect: unsupported-syntax
