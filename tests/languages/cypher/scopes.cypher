// case: all of a MATCH sees its variables
MATCH (a {rank: b.rank}), (b) RETURN a

// case: CREATE binds from left to right
CREATE (a {rank: b.rank}), (b); // expect: undefined-variable
CREATE (a), (b {rank: a.rank});
CREATE (a)-[:R]->(b {rank: a.rank}) // expect: self-reference

// case: a variable that WITH hands on keeps its declaration
   MATCH (a) WITH a WITH * RETURN a
//        ^ def: a
//                                ^ ref: a
//                                ^ type: NODE

// case: an undefined variable is reported once
WITH missing WITH missing RETURN missing.size + 1 // expect: undefined-variable
// holds: 1 = count : { undefined_variable(_, _) }

// case: star gives the variables in scope, sorted, before the other columns
MATCH (b)-[a]->(c) WITH a, b UNWIND [1] AS z RETURN *, b.name, `z` + 1 AS `next z`
// summary: {"columns": ["a", "b", "z", "b.name", "next z"]}

// case: a column's name is its text
RETURN (1 + 2)  *  3, count( * )
// summary: {"columns": ["(1 + 2)  *  3", "count( * )"]}

// case: quoting does not change a name
MATCH (`a`) RETURN a

// case: statements are independent, even after one that does not parse
MATCH (a) RETURN a;
MATCH (b RETURN b; // expect: syntax-error
RETURN a // expect: undefined-variable

// case: comprehensions and FOREACH keep their variables
RETURN [x IN [1] | x], x; // expect: undefined-variable
RETURN reduce(s = s, x IN [1] | s + x); // expect: undefined-variable
MATCH p = (a)-->() RETURN [p = (a)-->(b) | b], b; // expect: undefined-variable
FOREACH (i IN [1] | CREATE (n {i: i}) SET n.j = i) RETURN n // expect: undefined-variable

// case: a tested pattern binds nothing
MATCH (a) WHERE (a)-->(b) RETURN a // expect: undefined-variable

// case: a subquery sees what it imports
MATCH (a), (b) CALL { WITH a RETURN a.x AS x } RETURN x;
MATCH (a), (b) CALL { WITH a RETURN b.x AS x } RETURN x; // expect: undefined-variable
MATCH (a), (b) CALL (a) { RETURN b.x AS x } RETURN x; // expect: undefined-variable
MATCH (a), (b) CALL (*) { RETURN b.x AS x } RETURN x

// case: WITH hides an imported variable only if WITH imported it
MATCH (a) CALL (a) { WITH 1 AS one RETURN a.x AS x } RETURN x;
MATCH (a) WHERE EXISTS { MATCH (b) WITH b WHERE b = a } RETURN a;
MATCH (a) CALL { WITH a WITH 1 AS one RETURN a.x AS x } RETURN x // expect: undefined-variable

// case: a subquery's columns go on, and nothing else of it
   CALL () { MATCH (a)-->(b) RETURN a } RETURN a, b
//                  ^ def: a
//                                             ^ ref: a
//                                                ^ expect: undefined-variable

// case: a subquery cannot return a name that is taken
MATCH (a) CALL (a) { MATCH (b) RETURN * } RETURN a, b;
MATCH (a) CALL { MATCH (a) RETURN a } RETURN a // expect: duplicate-declaration

// case: NEXT passes on the columns
MATCH (a), (b) RETURN a NEXT RETURN a.x AS x UNION RETURN 1 AS x NEXT RETURN x;
MATCH (a), (b) RETURN a NEXT RETURN b // expect: undefined-variable

// case: the items of one LET do not see each other
LET a = 1, b = a RETURN b // expect: undefined-variable

// case: a command's columns are unknown until YIELD lists them
SHOW INDEXES WHERE state = "ONLINE";
SHOW INDEXES YIELD * RETURN state;
SHOW TRANSACTIONS YIELD transactionId AS t TERMINATE TRANSACTIONS t YIELD message RETURN t, message;
SHOW INDEXES YIELD name RETURN state // expect: undefined-variable

// case: a map projection is named after its variable
MATCH (a) WITH DISTINCT a {.x} ORDER BY a.x RETURN a

// case: grouping keys
MATCH (a) RETURN a, a.x + count(*);
MATCH (a) RETURN a.x, a.x.year + count(*) ORDER BY `a`.x + COUNT( * );
MATCH (a) CALL (a) { MATCH (b) RETURN a.x + count(b) AS n } RETURN n;
MATCH (a) RETURN a.x + 1, (a.x + 1) * count(*); // expect: implicit-grouping-key
MATCH (a) RETURN [x IN [1] | count(a)] // expect: misplaced-aggregate

// case: DISTINCT hides what it drops, and frees its name
MATCH (a) WITH DISTINCT a.x AS x WHERE a.x > 1 RETURN x;
MATCH (a)-->(b) WITH DISTINCT a WHERE COUNT { UNWIND [1] AS b RETURN b } > 0 RETURN a;
MATCH (a) WITH DISTINCT a.x AS x WHERE a.y > 1 RETURN x // expect: hidden-by-grouping

// case: a call resolves to a built-in function
RETURN TOUPPER("a")
// holds: resolves_to(_, $Builtin("toupper"))


// case: a slip of the pen gets a suggestion
MATCH (person) RETURN persn // expect: undefined-variable
// holds: undefined_variable(v, _), suggestion(v, "did you mean `person`?")

// case: the USE of a subquery reads variables that are not imported
UNWIND graph.names() AS shard
CALL () {
  USE graph.byName(shard)
  RETURN shard AS name // expect: undefined-variable
}
RETURN name
