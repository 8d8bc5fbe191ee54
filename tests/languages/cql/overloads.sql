-- What `@op` makes of operators, properties and pipelines.

-- case: an operator is replaced by the best match for its right operand
func add_text(s object<stream>, x text) create object<stream>!;
func add_any(s object<stream>, x real) int!;
@op object<stream> : lshift text as add_text;
@op object<stream> : lshift all as add_any;
var s object<stream>;
let n := s << "a" << 1;
-- summary: {"variable": "n: integer notnull"}

-- case: the function behind an operator must exist, and that is the only error
@op object<stream> : lshift all as absent;
var s object<stream>;
let n := (s << 1) + "a" is null;  -- expect: CQL0094, CQL0008

-- case: a functor adds the types of its arguments to its name
func push_int_text(l object<list>, a int!, b text!) bool!;
@op object<list> : functor all as push;
var l object<list>;
var other object<other>;
let wrong := other:(1);  -- expect: CQL0094
let yes := l:(1, "a");
-- summary: {"variable": "yes: bool notnull"}

-- case: one function may serve all properties, and is given the name
func get_any(b object<bag>, name text!) real;
declare proc set_any(b object<bag>, name text!, value real);
@op object<bag> : get all as get_any;
@op object<bag> : set all as set_any;
var b object<bag>;
b.width := 2;
b.width := "wide";  -- expect: CQL0009
absent.width := 2;  -- expect: CQL0069
let h := b.height;
-- summary: {"variable": "h: real"}

-- case: a pipeline falls back from the kind to the core type
var m real<meters>;
let shown := m:fmt;
-- summary: {"variable": "shown: text notnull"}
