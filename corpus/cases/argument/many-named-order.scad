// Arguments are evaluated from left to right, however many there are and whatever their names.
// rules: argument.order
// accidents: arguments-in-hash-order
module take(
  width, depth, height, wall, gap, lip, bore, hub,
  rim, pitch, teeth, module_size, clearance, backlash, helix_angle, pressure_angle,
  number_of_spokes, thickness_of_the_web, chamfer, fillet, draft, twist, slices, rows,
  columns, offset_x, offset_y, label, font_size, is_hollow, has_lid, quality) echo("taken");
take(
  width = echo(1), depth = echo(2), height = echo(3), wall = echo(4),
  gap = echo(5), lip = echo(6), bore = echo(7), hub = echo(8),
  rim = echo(9), pitch = echo(10), teeth = echo(11), module_size = echo(12));
take(
  width = echo(1), depth = echo(2), height = echo(3), wall = echo(4),
  gap = echo(5), lip = echo(6), bore = echo(7), hub = echo(8),
  rim = echo(9), pitch = echo(10), teeth = echo(11), module_size = echo(12),
  clearance = echo(13), backlash = echo(14), helix_angle = echo(15), pressure_angle = echo(16),
  number_of_spokes = echo(17), thickness_of_the_web = echo(18), chamfer = echo(19), fillet = echo(20),
  draft = echo(21), twist = echo(22), slices = echo(23), rows = echo(24),
  columns = echo(25), offset_x = echo(26), offset_y = echo(27), label = echo(28),
  font_size = echo(29), is_hollow = echo(30), has_lid = echo(31), quality = echo(32));
