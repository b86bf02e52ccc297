"""The layout of a table: where its headings are, which rows are walls, and what may be passed over."""
