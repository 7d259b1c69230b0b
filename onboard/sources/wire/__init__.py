"""Live links: serial ports, sockets and Signal K servers."""
