// Which variables are used, and which hide another.

// case: a star that returns or compares rows, a result column, and a grouping key
MATCH (a)-->(b) RETURN *;
MATCH (a)-->(b) WITH DISTINCT * RETURN 1 AS one;
MATCH (n) WITH n.city AS city, count(*) AS total RETURN total;
MATCH (n) RETURN n {.name};
CALL { RETURN 1 AS v UNION RETURN 2 AS v } RETURN 1;
CALL db.labels() YIELD label;
SHOW INDEXES YIELD name AS index;
// fails: declaration(d, _, "variable", _), !used_variable(d)

// case: what is only passed on, counted or yielded
MATCH (a)-->(b) WITH * WITH a, count(*) AS total CALL db.labels() YIELD label RETURN a
// holds: ["b", "label", "total"] = list name : { declaration(d, name, "variable", _), !used_variable(d) }

// case: a name that is dropped, or given to its own value again, is not hidden
MATCH (a)-->(b) WITH b WITH b AS a RETURN a;
MATCH (a)-->(b) WITH b AS a RETURN a.name AS a;
MATCH (n) CALL () { MATCH (n) RETURN 1 AS one } RETURN n;
MATCH (n) WITH *, n AS n RETURN n {.name};
// fails: hides_variable(_, _)

// case: a star keeps the older name in sight
MATCH (a) WITH *, 1 AS a RETURN a
// holds: hides_variable(d, outer), Item.alias(_, d), NodePattern.variable(_, outer)

// case: a union hands an imported variable back
// dialect: memgraph
MATCH (n) CALL (n) { RETURN n UNION RETURN n } RETURN n
// fails: hides_variable(_, _)
