"""The formats behind `rcompat.io`: R's serialised objects, delimited text and workbooks."""
