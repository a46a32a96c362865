"""Commands that compare and measure the built binary."""
