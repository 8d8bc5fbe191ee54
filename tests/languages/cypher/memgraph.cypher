// dialect: memgraph

// case: each algorithm takes its own parts
MATCH (a)-[*wShortest 2..5 (e, n | e.cost)]->(b) RETURN b; // expect: invalid-expansion
MATCH (a)-[*bfs | 3]->(b) RETURN b; // expect: invalid-expansion
MATCH (a)-[r (e, n | e.open)]->(b) RETURN b; // expect: invalid-expansion
MATCH (a)-[*bfs (e, n | e.open) (e, n | n.open)]->(b) RETURN b; // expect: invalid-expansion
MATCH (a)-[*bfs (e, n | e.open) total]->(b) RETURN b; // expect: invalid-expansion
MATCH (a)-[*kShortest (e, n, p | e.open)]->(b) RETURN b // expect: invalid-expansion

// case: a lambda is given a relationship, a node and a path
   MATCH (a)-[* (e, n, p | length(p) < 3 AND n.open)]->(b) RETURN b
//                                ^ type: PATH
//                                           ^ type: NODE

// case: a length cannot read the relationship that it bounds
MATCH (a)-[r *1..size(r)]->(b) RETURN b // expect: undefined-variable

// case: directives take whole numbers
USING HOPS LIMIT MATCH (n) RETURN n; // expect: invalid-directive
CALL { CREATE () } IN TRANSACTIONS OF 2.5 ROWS // expect: invalid-directive

// case: a WITH in a subquery call reaches the variables outside, and a RETURN does not
MATCH (n) CALL { MATCH (m) WITH n.a AS a RETURN a } RETURN a;
MATCH (n) CALL { MATCH (m) RETURN n.a AS a } RETURN a // expect: undefined-variable

// case: a relationship's variable is new, but for a pattern that is only tested
MATCH ()-[r]->() MATCH ()-[r]->() RETURN r; // expect: duplicate-declaration
MATCH (a)-[r]->() WHERE exists((a)-[r]->()) RETURN r

// case: a comprehension cannot start from a node that its CREATE has yet to make
CREATE (a)-[:R]->(b {n: [(a)-->(c) | c.n]}) // expect: self-reference

// case: a comprehension may aggregate
MATCH (n) RETURN [i IN [1, 2] | i + count(n)] AS totals

// case: a slice has a bound
RETURN [1, 2][..] // expect: invalid-expression

// case: Neo4j's clauses are not Memgraph's
MATCH (n) FINISH; // expect: unsupported-syntax
INSERT (:A); // expect: unsupported-syntax
MATCH (n:A) USING SCAN n:A RETURN n; // expect: unsupported-syntax
OPTIONAL CALL db.labels() YIELD label RETURN label; // expect: unsupported-syntax
RETURN COLLECT { RETURN 1 } AS ones; // expect: unsupported-syntax
MATCH p = shortestPath((a)-[*]->(b)) RETURN p; // expect: unsupported-syntax
MATCH (n WHERE n.a > 1) RETURN n; // expect: unsupported-syntax
RETURN "a" || "b"; // expect: unsupported-syntax
CALL db.labels YIELD label RETURN label // expect: unsupported-syntax

// case: a query may end with a subquery that updates, whatever that returns
CALL { CREATE (n) RETURN n }
