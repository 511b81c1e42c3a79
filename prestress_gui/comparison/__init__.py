"""One member under other assumptions: every method, the bounds, an earlier age."""
