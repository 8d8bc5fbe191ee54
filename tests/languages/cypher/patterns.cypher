// case: what is created must be definite
CREATE ()-[:A|B]->(); // expect: NoSingleRelationshipType
CREATE ()-[:A*2]->(); // expect: CreatingVarLength
CREATE (:A|B); // expect: uncreatable-pattern
CREATE (n WHERE n.a = 1); // expect: uncreatable-pattern, self-reference
MERGE shortestPath((a)-[:R]->(b)) // expect: uncreatable-pattern

// case: variable lengths
MATCH (a)-[:R..3]->(b) RETURN b; // expect: invalid-pattern
MATCH (a)-[:R*$n]->(b) RETURN b; // expect: invalid-pattern
MATCH (a)-[r* WHERE a.open]->(b) RETURN b; // expect: invalid-pattern
MATCH (a)-[:!R*]->(b) RETURN b; // expect: invalid-pattern
MATCH (a)-[:R|S*1..3]->(b) RETURN b

// case: label expressions
MATCH (a)-[:R:S]->(b) RETURN b; // expect: invalid-pattern
MATCH (a)-[r:R|:S]->(b) RETURN b; // expect: invalid-pattern
MATCH (a:A:B|C) RETURN a; // expect: invalid-pattern
MATCH (a:A&B|C)-[:R|:S]->(:A:B) RETURN a

// case: nodes and relationships alternate
MATCH (a)-->((b)-->(c))+ RETURN a; // expect: invalid-pattern
MATCH (a)(b) RETURN a // expect: invalid-pattern

// case: quantified patterns
MATCH (s) ((a)-->+(b))+ RETURN s; // expect: invalid-pattern
MATCH (s) ((a))+ RETURN s; // expect: invalid-pattern
MATCH (s) WHERE (s)-->+() RETURN s; // expect: invalid-pattern
MATCH (s)-->{3,2}(t) RETURN s; // expect: invalid-pattern
MATCH ((a)-->(b))* RETURN a; // expect: invalid-pattern
MATCH (s)-->+()-[*]->(t) RETURN s; // expect: invalid-pattern
MATCH (s) (p = (a)-->(b))+ RETURN s; // expect: invalid-pattern
MATCH ((a)-->(b)){1,} RETURN a

// case: selectors and shortest paths
MATCH ANY SHORTEST (a)-->+(b), (c) RETURN a; // expect: invalid-pattern
MATCH SHORTEST 0 (a)-->+(b) RETURN a; // expect: invalid-pattern
MATCH p = shortestPath((a)-[* {open: true}]->(b)) RETURN p; // expect: invalid-pattern
MATCH p = shortestPath((a)-->()-->(b)) RETURN p; // expect: invalid-pattern
MATCH p = shortestPath((a)-[*2..]->(b)) RETURN p; // expect: invalid-pattern
MATCH p = shortestPath((a)-[*1..]->(b)) RETURN p

// case: a path's name is new, and no element of it may share it
MATCH p = (a) MATCH p = (b) RETURN p; // expect: duplicate-declaration
MATCH p = (a)-->(p) RETURN p // expect: duplicate-declaration

// case: a variable may stand in a pattern if it may have the right type
MATCH (a) UNWIND [a, 1] AS x MATCH (x) RETURN x;
WITH [] AS steps MATCH ()-[steps*]->() RETURN steps;
WITH [1] AS steps MATCH ()-[steps*]->() RETURN steps // expect: variable-type-conflict

// case: a tested pattern cannot bind a variable
MATCH (n) WHERE (n)-->(friend) RETURN n // expect: undefined-variable

// case: all of a MERGE sees its variables
MERGE (a {x: b.x})-[:R]->(b)

// case: IS takes no labels that are joined by a colon
MATCH (a IS A:B) RETURN a // expect: invalid-pattern
