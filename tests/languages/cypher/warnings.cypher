// case: a star that is returned uses every variable
// select: unused-variable
MATCH (a)-[r]->(b) RETURN *;
MATCH (a)-[r]->(b) WITH * RETURN a, b // expect: unused-variable

// case: a pattern that is looked up by a property makes no product
// select: cartesian-product
MATCH (a:Person {id: 1}), (b:Movie) RETURN a, b;
MATCH (a) MATCH (a)-->(x), (b:Movie) RETURN x, b

// case: a quantifier needs a bound or a selector
// select: unbounded-path
MATCH (a)-->+(b) RETURN b; // expect: unbounded-path
MATCH (a)-->{1,4}(b) RETURN b;
MATCH ANY SHORTEST (a)-->+(b) RETURN b

// case: what Neo4j has deprecated
// select: deprecated-syntax
CALL { RETURN 1 AS x } RETURN x; // expect: deprecated-syntax
MATCH (a)-[:R|:S]->(b) RETURN b; // expect: deprecated-syntax
MATCH (a)-->(b) SET a = b; // expect: deprecated-syntax
MATCH (a)-->(b) SET a = properties(b)
