"""What all readers share: text, tables, workbooks, TOML and archives."""
