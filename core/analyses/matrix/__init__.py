"""Matrix population models: growth, sensitivity, loops and control."""
