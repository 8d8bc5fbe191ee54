// The rules of Memgraph's design note on symbol generation, one case for each.
// dialect: memgraph

// case: a pattern gives its variables a type
MATCH (city) MATCH ()-[city]-() RETURN city // expect: duplicate-declaration

// case: a relationship's variable is no node
MATCH ()-[road]->(road) RETURN road // expect: variable-type-conflict

// case: MATCH makes a symbol for each new variable, and RETURN refers to them
   MATCH (x {size: 1})--(y {size: 2}) RETURN x, y
//        ^ def: x
//                       ^ def: y
//                                           ^ ref: x
//                                              ^ ref: y
// holds: symbol_table(_, "x", "NODE", 0, "user"), symbol_table(_, "y", "NODE", 2, "user")
// holds: symbol_table(_, _, "RELATIONSHIP", 1, "generated")

// case: a later part of a pattern refers to an earlier one
   MATCH (x)--(x {size: x.rank}) RETURN 1 AS one
//        ^ def: x
//             ^ ref: x
//                      ^ ref: x

// case: a variable is not yet bound in its own node, which databases now let pass
MATCH (x {size: x.rank}) RETURN x // expect: self-reference

// case: CREATE of a lone node needs a new variable
MATCH (x) CREATE (x) // expect: duplicate-declaration

// case: CREATE may join nodes that exist
MATCH (x) CREATE (x)-[loop:LOOP]->(x)

// case: CREATE needs a new variable for a relationship
MATCH (x)-[e]->(y) CREATE (x)-[e:LINK]->(y) // expect: duplicate-declaration

// case: MERGE is as CREATE
MATCH (x) MERGE (x) // expect: duplicate-declaration

// case: only MERGE may leave the direction open
MERGE (x)-[:LINK]-(y);
CREATE (x)-[:LINK]-(y) // expect: uncreatable-pattern

// case: WITH hides what it does not list
   MATCH (before) WITH before AS after RETURN after, before
//                               ^^^^^ def: after
//                                            ^^^^^ ref: after
//                                                   ^^^^^^ expect: undefined-variable

// case: ORDER BY and WHERE see the old names and the new
MATCH (before) RETURN before AS after ORDER BY before.rank, after.size;
MATCH (before) WITH before AS after WHERE before.rank > after.size RETURN after

// case: an aggregate hides the old names from both
MATCH (before) WITH sum(before.rank) AS total WHERE before.rank = 1 RETURN total; // expect: hidden-by-grouping
MATCH (before) RETURN sum(before.rank) AS total ORDER BY before.rank // expect: hidden-by-grouping

// case: SKIP and LIMIT take no variable, even one that holds a constant
MATCH (x) RETURN x AS y SKIP y.rank; // expect: non-constant-value
MATCH (x) RETURN x, 3 AS most LIMIT most // expect: non-constant-value

// case: the names of columns are unique
MATCH (x), (y) WITH x AS twin, y AS twin RETURN twin; // expect: duplicate-column
RETURN 7, 7 // expect: duplicate-column

// case: all() binds its variable in its condition only
   MATCH (x) RETURN x, all(x IN x.ranks WHERE x < 9)
//        ^ def: node
//                  ^ ref: node
//                         ^ def: element
//                              ^ ref: node
//                                            ^ ref: element

// case: named expressions and aggregations have symbols, each at its own position
MATCH (x) RETURN count(x) + 1 AS total
// holds: symbol_table(_, "x", "NODE", 0, "user"), symbol_table(_, "total", "INTEGER", 1, "user")
// holds: symbol_table(_, "count(x)", "INTEGER", 2, "generated")
// fails: symbol_table(a, _, _, i, _), symbol_table(b, _, _, i, _), a != b

// case: an identifier reads the symbol of its declaration
WITH 1 AS one RETURN one + 1 AS two
// holds: Binary.left(_, v), symbol_of(v, e), symbol_table(e, "one", "INTEGER", 0, "user")

// case: a union has a symbol for each column
RETURN 1 AS k UNION RETURN 2 AS k
// holds: symbol_table(_, "k", "INTEGER", _, "generated")
