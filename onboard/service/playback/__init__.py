"""Playing recordings, logs and simulations through the engine, or sending their lines to a link."""
