// select: never-used, hiding-variable

// case: found
MATCH (a)-[spare]->(b) RETURN a, b AS c;       // expect: never-used
MATCH (n) RETURN [n IN n.scores | n + 1];      // expect: hiding-variable

// case: a star uses its variables, and WITH drops those that it does not name
MATCH (a)-->(b) RETURN *;
MATCH (a)-->(b) WHERE a.x = 1 WITH b WITH b AS a RETURN a;
