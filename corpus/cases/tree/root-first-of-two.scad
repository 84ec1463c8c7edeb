// The first `!` that makes a node wins.
// rules: tree.modifiers, modifier.display
!if (false) square(1);
!#union() { square(2); !square(3); }
!square(4);
