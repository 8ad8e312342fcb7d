"""What the jobs of a schedule pick, keep out and put back."""
