create table people(id int primary key, name text);
const group ids (first_id = 1);
var visitors int;
