"""CSV, JSON and XLSX files and DataFrames, read as grids of cells or as documents."""
