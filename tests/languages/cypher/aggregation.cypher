// case: an aggregate may be the argument of a function, or the list of a comprehension
MATCH (n) RETURN toString(count(n)) AS total, [x IN collect(n) | x.name] AS names;
MATCH (n) RETURN [x IN [1] | count(n)] // expect: misplaced-aggregate

// case: GROUP BY names the keys
MATCH (n) RETURN n.a + n.b + count(*) AS total GROUP BY n.a + n.b;
MATCH (n) RETURN n.a AS a GROUP BY n.a ORDER BY count(*)

// case: Cypher 25 sorts by an aggregate that is no item, and Cypher 5 does not
MATCH (n) RETURN n.kind, count(*) ORDER BY max(n.age);
CYPHER 5 MATCH (n) RETURN n.kind, count(*) ORDER BY max(n.age) // expect: hidden-by-grouping

// case: a pattern may take a name that grouping has dropped
MATCH (n)-->(m) WITH n, count(m) AS total WHERE EXISTS { (n)-->(m:Old) } RETURN n, total

// case: ORDER BY may repeat a key that is no item
MATCH (n) RETURN count(*) AS total GROUP BY n.kind ORDER BY n.kind;
MATCH (n) RETURN count(*) AS total GROUP BY n.kind ORDER BY n.age // expect: hidden-by-grouping
