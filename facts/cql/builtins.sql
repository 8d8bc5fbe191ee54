-- What every CQL program may use without declaring it.

-- @id can spell a type, so each core type is also a named type.
type `bool` bool;
type `int` int;
type `integer` int;
type `long` long;
type `long_int` long;
type `real` real;
type `text` text;
type `blob` blob;
type `object` object;

const group cql_data_types(
  CQL_DATA_TYPE_NULL = 0, CQL_DATA_TYPE_INT32 = 1, CQL_DATA_TYPE_INT64 = 2, CQL_DATA_TYPE_DOUBLE = 3,
  CQL_DATA_TYPE_BOOL = 4, CQL_DATA_TYPE_STRING = 5, CQL_DATA_TYPE_BLOB = 6, CQL_DATA_TYPE_OBJECT = 7,
  CQL_DATA_TYPE_CORE = 63, CQL_DATA_TYPE_ENCODED = 64, CQL_DATA_TYPE_NOT_NULL = 128
);

declare proc cql_throw(code int!) using transaction;

@macro(stmt_list) dictionary!(self! expr, item! expr)
begin
  func @id(self!, '_create')() create object<@id(self!)>!;
  func @id(self!, '_add')(dict object<@id(self!)>!, key text!, value @id(item!)!) bool!;
  func @id(self!, '_find')(dict object<@id(self!)>!, key text) @id(item!);
  @op object<@id(self!)> : call add as @id(self!, '_add');
  @op object<@id(self!)> : call find as @id(self!, '_find');
  @op object<@id(self!)> : array set as @id(self!, '_add');
  @op object<@id(self!)> : array get as @id(self!, '_find');
end;

dictionary!(cql_string_dictionary, 'text');
dictionary!(cql_long_dictionary, 'long');
dictionary!(cql_real_dictionary, 'real');
dictionary!(cql_object_dictionary, 'object');
dictionary!(cql_blob_dictionary, 'blob');

@macro(stmt_list) list!(self! expr, item! expr)
begin
  type @id(self!) object<@id(self!)>;
  func @id(self!, '_create')() create @id(self!)!;
  func @id(self!, '_add')(list @id(self!)!, value @id(item!)!) @id(self!)!;
  func @id(self!, '_set_at')(list @id(self!)!, index_ int!, value_ @id(item!)!) @id(self!)!;
  func @id(self!, '_count')(list @id(self!)!) int!;
  @op @id(self!) : call add as @id(self!, '_add');
  @op @id(self!) : array set as @id(self!, '_set_at');
  @op @id(self!) : array get as @id(self!, '_get_at');
  @op @id(self!) : get count as @id(self!, '_count');
end;

list!(cql_string_list, 'text');
list!(cql_blob_list, 'blob');
list!(cql_object_list, 'object');
list!(cql_long_list, 'long');
list!(cql_real_list, 'real');
func cql_string_list_get_at(list cql_string_list!, index_ int!) text;
func cql_blob_list_get_at(list cql_blob_list!, index_ int!) blob;
func cql_object_list_get_at(list cql_object_list!, index_ int!) object;
func cql_long_list_get_at(list cql_long_list!, index_ int!) long!;
func cql_real_list_get_at(list cql_real_list!, index_ int!) real!;

-- For each core type: boxing, formatting, and reading a cursor's column by number.
@macro(stmt_list) helpers!(item! expr, formatter! expr)
begin
  func @id('cql_box_', item!)(x @id(item!)) create object<cql_box>!;
  func @id('cql_unbox_', item!)(box object<cql_box>) @id(item!);
  func @id(formatter!)(val @id(item!) @sensitive) create text!;
  func @id('cql_cursor_get_', item!)(C cursor, icol int!) @id(item!);
  @op @id(item!) : call box as @id('cql_box_', item!);
  @op @id(item!) : call fmt as @id(formatter!);
  @op object<cql_box> : call @id('to_', item!) as @id('cql_unbox_', item!);
  @op cursor : call @id('get_', item!) as @id('cql_cursor_get_', item!);
end;

helpers!('bool', cql_format_bool);
helpers!('int', cql_format_int);
helpers!('long', cql_format_long);
helpers!('real', cql_format_double);
helpers!('text', cql_format_string);
helpers!('blob', cql_format_blob);
helpers!('object', cql_format_object);
func cql_box_get_type(box object<cql_box>) int!;
@op object<cql_box> : call type as cql_box_get_type;
func cql_format_null(ignored bool @sensitive) create text!;
@op null : call fmt as cql_format_null;

@macro(stmt_list) cursor_method!(method! expr, target! expr)
begin
  @op cursor : call @id(method!) as @id(target!);
end;

func cql_cursor_column_count(C cursor) int!;
func cql_cursor_column_name(C cursor, icol int!) create text;
func cql_cursor_column_type(C cursor, icol int!) int!;
func cql_cursor_diff_col(l cursor, r cursor) create text;
func cql_cursor_diff_index(l cursor, r cursor) int!;
func cql_cursor_diff_val(l cursor, r cursor) create text;
func cql_cursor_format(C cursor) create text!;
func cql_cursor_format_column(C cursor, icol int!) create text!;
func cql_cursor_hash(C cursor) long!;
func cql_cursors_equal(l cursor, r cursor) bool!;
declare proc cql_cursor_from_blob(C cursor, b blob) using transaction;
declare proc cql_cursor_from_blob_stream(C cursor, b blob, i int!) using transaction;
declare proc cql_cursor_to_blob(C cursor, out result blob!) using transaction;
cursor_method!(count, cql_cursor_column_count);
cursor_method!(name, cql_cursor_column_name);
cursor_method!(type, cql_cursor_column_type);
cursor_method!(diff_col, cql_cursor_diff_col);
cursor_method!(diff_index, cql_cursor_diff_index);
cursor_method!(diff_val, cql_cursor_diff_val);
cursor_method!(format, cql_cursor_format);
cursor_method!(format_col, cql_cursor_format_column);
cursor_method!(hash, cql_cursor_hash);
cursor_method!(equals, cql_cursors_equal);
cursor_method!(from_blob, cql_cursor_from_blob);
cursor_method!(to_blob, cql_cursor_to_blob);

func cql_blob_from_int(prefix text, val int!) create blob!;
func cql_blob_stream_count(b blob!) int!;
func cql_make_blob_stream(list cql_blob_list!) create blob!;

func cql_partition_create() create object<partitioning>!;
func cql_partition_cursor(p object<partitioning>!, key cursor, value cursor) bool!;
func cql_extract_partition(p object<partitioning>!, key cursor) create object!;
