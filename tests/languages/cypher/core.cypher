// Rules of the core that no construct of a language's own calls for.

// case: the semantic graph is the tree, with its types and bindings
MATCH (n) RETURN n
// holds: Item.value(item, r), graph_node(r, "Variable"), graph_edge(item, "value", 0, r)
// holds: Item.value(_, r), NodePattern.variable(_, d), graph_edge(r, "binding", 0, d)
// holds: Item.value(_, r), graph_property(r, "type", "NODE"), graph_property(r, "text", "n")

// case: a value of unknown type is accepted anywhere
RETURN toUpper($name) AS shout
// holds: Call(c), type_name(c, "STRING"), !has_wrong_argument(c)

// case: only the first twenty names that are not found get a suggestion
WITH 1 AS total
RETURN [x, x, x, x, x, x, x, x, x, x, x, x, x, x, x, x, x, x, x],  // expect: undefined-variable, undefined-variable, undefined-variable, undefined-variable, undefined-variable, undefined-variable, undefined-variable, undefined-variable, undefined-variable, undefined-variable, undefined-variable, undefined-variable, undefined-variable, undefined-variable, undefined-variable, undefined-variable, undefined-variable, undefined-variable, undefined-variable
  totl,  // expect: undefined-variable
  tota   // expect: undefined-variable
// holds: Variable.name(v, "totl"), merits_search(v)
// fails: Variable.name(v, "tota"), merits_search(v)
